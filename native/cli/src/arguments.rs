//! The command line's grammar. Each analysis is a command with the options of its description. What
//! values are legal is the request's business.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use log::LevelFilter;
use spectra_cores_api::{Algorithm, Analysis, Claim, ElementId, Engine, Request, WarningKind};

use crate::gate::Gate;
use crate::gate::format::Format;
use crate::gate::policy::{self, Level, Policy};
use crate::text::plural;

// The commands that are no analyses.
const WATCH: &str = "watch";
const LOWER: &str = "lower";
const COMPLETIONS: &str = "completions";
const MANUAL: &str = "manual";

const EXPERTS: &str = "Options for experts";

/// What an engineer needs first, in the order of the help.
const FIRST_COMMANDS: [&str; 7] = ["check", "core", "explain", "fix", "ask", "simulate", WATCH];

pub const EXIT_STATUSES: [(u8, &str); 4] = [
    (0, "answered"),
    (
        1,
        "`check` found a module unrealizable or a denied warning, or `ask`, `simulate`, `verify` or --verify said no",
    ),
    (2, "bad input or usage, or another error"),
    (
        3,
        "cut short by a limit or Ctrl-C; what was found is printed",
    ),
];

/// What the user asked for.
pub enum Invocation {
    OnFile(Box<FileCommand>),
    Completions(Shell),
    Manual,
}

pub struct FileCommand {
    pub file: PathBuf,
    /// `None` asks for the module itself.
    pub request: Option<Request>,
    /// The text of `--moves`, which only the module can resolve.
    pub moves: Option<String>,
    /// The earlier version of `--since`.
    pub since: Option<PathBuf>,
    /// The number of the fix to write.
    pub apply: Option<u64>,
    pub is_interactive: bool,
    pub watches: bool,
    /// For `check` with several files, a folder, or an option of the gate.
    pub gate: Option<Gate>,
    pub json: bool,
    pub log_level: LevelFilter,
}

/// Reads the process's arguments. The error may also be a call for help or for the version.
pub fn parse() -> Result<Invocation, clap::Error> {
    let matches = with_grouped_help(grammar()).try_get_matches()?;
    let (name, matches) = matches.subcommand().expect("a command is required");
    Ok(match name {
        COMPLETIONS => Invocation::Completions(value(matches, "shell").expect("it is required")),
        MANUAL => Invocation::Manual,
        _ => Invocation::OnFile(Box::new(FileCommand {
            file: value(matches, "file").expect("a file is required"),
            request: (name != LOWER).then(|| request(name, matches)),
            moves: value(matches, "moves"),
            since: value(matches, "since"),
            apply: value(matches, "apply"),
            is_interactive: value(matches, "play") == Some(true),
            gate: gate(name, matches),
            watches: name == WATCH,
            json: matches.get_flag("json"),
            log_level: match matches.get_count("verbose") {
                0 => LevelFilter::Off,
                1 => LevelFilter::Info,
                2 => LevelFilter::Debug,
                _ => LevelFilter::Trace,
            },
        })),
    })
}

/// The parser has one list of commands, so the help shows two of its own.
fn with_grouped_help(grammar: Command) -> Command {
    let list = |heading, is_first| {
        let rank = |name: &str| FIRST_COMMANDS.iter().position(|it| *it == name);
        let commands = grammar.get_subcommands();
        let commands = commands.filter(|it| rank(it.get_name()).is_some() == is_first);
        let entries = commands.enumerate().map(|(index, it)| {
            let order = rank(it.get_name()).unwrap_or(index);
            it.clone().display_order(order)
        });
        let mut list = Command::new("")
            .subcommands(entries)
            .subcommand_help_heading(heading)
            .disable_help_subcommand(true)
            .disable_help_flag(true)
            .help_template("{all-args}");
        list.render_help().ansi().to_string()
    };
    let lists = [list("Commands", true), list("More commands", false)].join("\n");
    grammar
        .override_usage(concat!(env!("CARGO_BIN_NAME"), " COMMAND FILE [OPTIONS]"))
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{lists}\n{{all-args}}{{after-help}}"
        ))
        .mut_subcommands(|it| it.hide(true))
}

fn request(name: &str, matches: &ArgMatches) -> Request {
    let mut request = Request::new(match value(matches, "all") {
        Some(true) => Analysis::AllAssumptions,
        _ if name == WATCH => Analysis::Core,
        _ => Analysis::from_name(name).expect("the other commands are analyses"),
    });
    request.ids = value(matches, "ids");
    [request.only, request.without] = ["only", "without"].map(|option| {
        let lists = matches.get_many::<String>(option)?;
        Some(Vec::from_iter(lists.map(String::as_str)).join(","))
    });
    request.claim = value(matches, "text").map(Claim::Text);
    request.seed = value(matches, "seed");
    request.steps = value(matches, "steps");
    request.engine = value(matches, "engine");
    request.verify = matches.get_flag("verify");
    request.algorithm = value(matches, "algorithm");
    request.timeout_seconds = value(matches, "timeout");
    request.memory_mib = value(matches, "memory");
    request.max_cores = value(matches, "max-cores");
    request.threads = value(matches, "threads");
    request.tuning = value(matches, "tuning");
    request.no_shortcuts = matches.get_flag("no-shortcuts");
    request.no_vacuity_check = matches.get_flag("no-vacuity-check");
    request
}

fn gate(name: &str, matches: &ArgMatches) -> Option<Gate> {
    let paths = matches
        .get_many::<PathBuf>("file")
        .filter(|_| name == Analysis::Check.name())?;
    let mut levels = BTreeMap::new();
    for (option, level) in [
        ("deny", Level::Deny),
        ("warn", Level::Warn),
        ("allow", Level::Allow),
    ] {
        let kinds = matches.get_many::<String>(option).into_iter().flatten();
        let positions = matches.indices_of(option).into_iter().flatten();
        levels.extend(positions.zip(kinds.map(|it| (it.clone(), level))));
    }
    let (paths, format) = (Vec::from_iter(paths.cloned()), value(matches, "format"));
    let json = matches.get_flag("json").then_some(Format::Json);
    (paths.len() > 1 || paths[0].is_dir() || format.is_some() || !levels.is_empty()).then(|| Gate {
        paths,
        format: format.or(json).unwrap_or(Format::Human),
        policy: Policy(levels.into_values().collect()),
    })
}

fn gate_options() -> [Arg; 4] {
    let kinds = |name| {
        let kinds = WarningKind::ALL.iter().map(|it| it.name());
        option(name, "KIND,...")
            .value_delimiter(',')
            .action(ArgAction::Append)
            .value_parser(PossibleValuesParser::new(kinds.chain([policy::ALL])))
    };
    [
        kinds("deny").help("Fail on warnings of these kinds"),
        kinds("warn").hide_possible_values(true).help("Show warnings of these kinds, and do not fail on them"),
        kinds("allow").hide_possible_values(true).help("Leave out warnings of these kinds"),
        option("format", "FORMAT")
            .value_parser(value_parser!(Format))
            .conflicts_with("json")
            .help("How to print the findings; `short` is file:line:column, and `sarif` is SARIF 2.1.0"),
    ]
}

/// `None` also for an option that this command does not have.
fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

pub fn grammar() -> Command {
    // That one is `assumptions --all`.
    let analyses = Analysis::ALL
        .iter()
        .filter(|&&it| it != Analysis::AllAssumptions);
    let watch = "Answer as `core` does, again after each save of the file or of an import";
    let watch = on_file(WATCH, watch)
        .mut_arg("file", |it| it.help("A .spectra file, or a module in JSON"))
        .args(own_options(Analysis::Core));
    let lower = "Print the module that a specification is lowered to, as JSON";
    let shell = Arg::new("shell")
        .value_name("SHELL")
        .required(true)
        .value_parser(value_parser!(Shell))
        .help("The shell that will read it");
    let statuses = EXIT_STATUSES.map(|(status, meaning)| format!("\n  {status}  {meaning}"));
    Command::new(env!("CARGO_BIN_NAME"))
        // Otherwise the help names the file, which on Windows ends in `.exe`.
        .bin_name(env!("CARGO_BIN_NAME"))
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(format!("Exit status:{}", statuses.concat()))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .subcommands(analyses.copied().map(analysis_command))
        .subcommands([watch, on_file(LOWER, lower)])
        .subcommand(
            Command::new(COMPLETIONS)
                .about("Print a script that completes this command in a shell")
                .arg(shell),
        )
        .subcommand(Command::new(MANUAL).about("Print the manual page, for `man -l -`"))
        .args(common_options().map(|it| it.global(true).help_heading("Common options")))
        .args(expert_options().map(|it| it.global(true).help_heading(EXPERTS)))
}

fn on_file(name: &'static str, about: &'static str) -> Command {
    let file = Arg::new("file")
        .value_name("FILE")
        .required(true)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::FilePath)
        .help("A .spectra file, a module in JSON, or - for either on standard input");
    Command::new(name).about(about).arg(file)
}

fn analysis_command(analysis: Analysis) -> Command {
    let description = analysis.description();
    let command = on_file(analysis.name(), description.about).args(own_options(analysis));
    let claim = ArgGroup::new("claim").args(["ids", "only"]).multiple(true);
    match analysis {
        Analysis::Check => command.args(gate_options()).mut_arg("file", |it| {
            it.num_args(1..)
                .action(ArgAction::Append)
                .value_hint(ValueHint::AnyPath)
                .help("Any number of .spectra files, folders of them and modules in JSON, or - for standard input")
        }),
        _ => command.groups(description.needs_ids.then(|| claim.required(true))),
    }
}

fn common_options() -> [Arg; 4] {
    [
        flag("json").help("Print the report as one JSON object"),
        number("timeout", "SECONDS")
            .value_parser(value_parser!(f64))
            .help("Stop after this long, with what was found"),
        number("memory", "SIZE")
            .value_parser(mebibytes)
            .help(format!(
                "Stop rather than use more than this: MiB, or a size such as 1.5G [default: {}]",
                Request::DEFAULT_MEMORY_MIB
            )),
        number("threads", "N")
            .value_parser(value_parser!(u32))
            .help("The most threads to check on [default: those of the machine]"),
    ]
}

fn expert_options() -> [Arg; 6] {
    let engines = PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()));
    [
        option("engine", "NAME")
            .value_parser(engines.try_map(|name| Engine::from_name(&name).ok_or("unknown")))
            .help(format!(
                "The decision diagram package [default: {}]",
                Engine::Compact
            )),
        flag("verify").help("Check the results once more, with every shortcut off"),
        flag("no-shortcuts").help("Solve every game by the textbook fixed point"),
        option("tuning", "SETTINGS")
            .help("The solver's thresholds and switches, as in eager,parts=false"),
        flag("no-vacuity-check")
            .help("Do not examine whether a realizable module is a vacuous win"),
        flag("verbose")
            .short('v')
            .action(ArgAction::Count)
            .help("Log to standard error; repeat for more detail"),
    ]
}

fn own_options(analysis: Analysis) -> Vec<Arg> {
    let description = analysis.description();
    let most = |noun| {
        let most = number("max-cores", "N").value_parser(value_parser!(u64));
        most.help(format!("Stop after this many {}", plural(noun)))
    };
    let mut options = Vec::from_iter(description.lists.map(most));
    if analysis == Analysis::Assumptions {
        let all = flag("all").help(Analysis::AllAssumptions.description().about);
        options.extend([all, most("core").requires("all")]);
    }
    if analysis == Analysis::Fix {
        options.extend([
            option("since", "OLD")
                .value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath)
                .help("An earlier version of FILE; prefer fixes to what has changed"),
            number("apply", "N")
                .value_parser(value_parser!(u64).range(1..))
                .conflicts_with("max-cores")
                .help("Write the Nth fix to FILE"),
        ]);
    }
    if description.needs_claim {
        let claim = Arg::new("text").value_name("CLAIM").required(true);
        options.push(claim.help("What may follow `gar`, or `can` and a condition"));
    }
    if analysis == Analysis::Simulate {
        let count = |name| number(name, "N").value_parser(value_parser!(u64));
        options.extend([
            count("steps").help(format!(
                "How many steps to take [default: {}]",
                Request::DEFAULT_STEPS
            )),
            count("seed").help("Draws the inputs that are not given [default: 0]"),
        ]);
    }
    options.extend(description.ids.map(|help| {
        let option = option("ids", "ID,...").help(help);
        option.allow_hyphen_values(true).value_parser(ids)
    }));
    let names = |name| option(name, "NAME|LINE,...").action(ArgAction::Append);
    options.extend([
        names("only").help(match description.needs_ids {
            true => "The claimed core by names and lines, as in safe,12,20-24,gate.spectra:3",
            false => "Keep just these guarantees, and these assumptions if any, as in safe,12,20-24,gate.spectra:3",
        }),
        names("without").help("Leave out these assumptions, guarantees, monitors or counters"),
    ]);
    if description.has_plays {
        let (whose, example) = match description.is_of_runs {
            true => ("inputs", "train=NEAR,fault=true;;train=GONE"),
            false => ("system's outputs", "gate=OPEN,bell=true;;gate=CLOSED"),
        };
        options.extend([
            option("moves", "MOVES")
                .help(format!("The {whose} in the first steps, as in '{example}'")),
            flag("play")
                .conflicts_with("json")
                .help(format!("Choose the {whose} yourself, step by step")),
        ]);
    }
    if let offered @ [default, ..] = analysis.algorithms() {
        let names = PossibleValuesParser::new(offered.iter().map(|algorithm| algorithm.name()));
        options.push(
            option("algorithm", "NAME")
                .help_heading(EXPERTS)
                .value_parser(names.try_map(|name| Algorithm::from_name(&name).ok_or("unknown")))
                .help(format!("How to search [default: {default}]")),
        );
    }
    options
}

fn flag(name: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue)
}

fn option(name: &'static str, placeholder: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(placeholder)
}

/// A negative number is taken as the value, so that the complaint is about its range.
fn number(name: &'static str, placeholder: &'static str) -> Arg {
    option(name, placeholder).allow_negative_numbers(true)
}

fn ids(list: &str) -> Result<Vec<ElementId>, String> {
    if list.trim().is_empty() {
        return Ok(Vec::new());
    }
    let id = |item: &str| {
        item.parse()
            .map_err(|_| format!("`{item}` is not a 64-bit integer"))
    };
    list.split(',').map(str::trim).map(id).collect()
}

/// Reads a size, rounded down to whole MiB. Every suffix is a power of 1024.
fn mebibytes(size: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a number of MiB, or a size such as 512M or 1.5G";
    let (digits, suffix) = size.split_at(size.find(char::is_alphabetic).unwrap_or(size.len()));
    let power = match suffix.to_ascii_lowercase().as_str() {
        "k" | "kb" | "kib" => -1,
        "" | "m" | "mb" | "mib" => 0,
        "g" | "gb" | "gib" => 1,
        "t" | "tb" | "tib" => 2,
        _ => return Err(EXPECTED),
    };
    let amount: f64 = digits.trim().parse().map_err(|_| EXPECTED)?;
    match (amount * 1024f64.powi(power)) as u64 {
        0 => Err("the memory limit must be at least 1 MiB"),
        mebibytes => Ok(mebibytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_analysis_is_a_command() {
        grammar().debug_assert();
        // That one is `assumptions --all`.
        for analysis in Analysis::ALL
            .iter()
            .filter(|&&analysis| analysis != Analysis::AllAssumptions)
        {
            assert!(
                grammar().find_subcommand(analysis.name()).is_some(),
                "{analysis}"
            );
        }
    }

    #[test]
    fn sizes_are_read_in_mebibytes() {
        let sizes = [
            ("512", 512),
            ("64m", 64),
            ("1.5G", 1536),
            ("2 GiB", 2048),
            ("4096kB", 4),
        ];
        for (size, expected) in sizes {
            assert_eq!(mebibytes(size), Ok(expected), "{size}");
        }
        for size in ["", "G", "0", "-1", "10k", "1,5G", "2 cows", "inf", "nan"] {
            assert!(mebibytes(size).is_err(), "{size}");
        }
    }
}
