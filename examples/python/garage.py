"""From TuLiP's "unrealizable" to a core, a play and a cure."""

from tulip import spec, synth

from spectra_cores.tulip import Specification

garage = spec.GRSpec(
    env_vars={"car": "boolean"},
    sys_vars={"door": ["open", "shut"], "lamp": "boolean"},
    env_init=["!car"],
    sys_safety=['car -> X(door = "open")', 'door = "open" -> X lamp'],
    sys_prog=["lamp", 'door = "shut"'],
)

diagnosis = Specification(garage)
print(diagnosis.explain())

for formula in diagnosis.suggest().suggestions[0]:
    print("Append to", formula.part, formula.text)
    getattr(garage, formula.part).append(formula.text)
print("TuLiP finds it realizable:", synth.is_realizable(garage))
