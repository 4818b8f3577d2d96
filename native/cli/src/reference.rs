//! Shell completions and the manual page. Both come from the grammar, so neither can fall behind it.

use std::io;

use clap::{Arg, Command};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, italic, roman};

use crate::arguments::{EXIT_STATUSES, grammar};

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar(), env!("CARGO_BIN_NAME"), &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page for all commands, since they share most of their options.
pub fn manual_page() -> io::Result<String> {
    let man = Man::new(grammar().disable_help_subcommand(true));
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    synopsis_and_commands(&grammar()).to_writer(&mut page)?;
    man.render_options_section(&mut page)?;
    exit_statuses().to_writer(&mut page)?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}

fn synopsis_and_commands(grammar: &Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]);
    roff.text([bold(grammar.get_name()), italic(" COMMAND FILE [OPTIONS]")]);
    roff.control("SH", ["COMMANDS"]);
    for command in grammar.get_subcommands() {
        let about = command.get_about().unwrap_or_default();
        roff.control("TP", []).text([bold(command.get_name())]);
        roff.text([roman(about.to_string())]).control("RS", []);
        for argument in command.get_arguments() {
            roff.control("TP", []).text([bold(spelling(argument))]);
            roff.text([roman(meaning(argument))]);
        }
        roff.control("RE", []);
    }
    roff
}

fn spelling(argument: &Arg) -> String {
    let option = argument.get_long().map(|name| format!("--{name}"));
    let values = argument.get_value_names().unwrap_or_default().iter();
    let words: Vec<_> = (option.into_iter().chain(values.map(ToString::to_string))).collect();
    words.join(" ")
}

fn meaning(argument: &Arg) -> String {
    let help = argument.get_help().unwrap_or_default();
    let values = argument.get_possible_values();
    let names: Vec<_> = values.iter().map(|value| value.get_name()).collect();
    match names.is_empty() || argument.get_value_names().is_none() {
        true => help.to_string(),
        false => format!("{help}. One of: {}", names.join(", ")),
    }
}

fn exit_statuses() -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["EXIT STATUS"]);
    for (status, meaning) in EXIT_STATUSES {
        roff.control("TP", []).text([bold(status.to_string())]);
        roff.text([roman(meaning)]);
    }
    roff
}
