//! The `Builder`'s options, as every subcommand takes them.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::Builder;
use crate::option_table::{Declaration, INPUT, OPTIONS, Takes, Topic, Usage, Value};

pub(super) struct Arguments {
    pub(super) builder: Builder,
}

const INPUTS: &str = "inputs";
const CONFIG: &str = "config";

impl clap::Args for Arguments {
    fn augment_args(command: Command) -> Command {
        let inputs = Arg::new(INPUTS)
            .value_name("PATH")
            .help(INPUT.help)
            .value_parser(clap::value_parser!(PathBuf))
            .action(ArgAction::Append)
            .num_args(1..)
            .required_unless_present(CONFIG);
        let config = Arg::new(CONFIG)
            .long(CONFIG)
            .value_name("FILE")
            .help("A TOML file of options. Flags add to it or override it, and each switch has an opposite, such as --no-serde")
            .value_parser(clap::value_parser!(PathBuf))
            .action(ArgAction::Append);
        command
            .arg(inputs)
            .arg(config)
            .args(OPTIONS.iter().map(flag))
            .args(OPTIONS.iter().filter_map(opposite_flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut arguments = Self { builder: Builder::new() };
        arguments.update_from_arg_matches(matches)?;
        Ok(arguments)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let inputs = matches.get_many::<PathBuf>(INPUTS).into_iter().flatten();
        let configs = matches.get_many::<PathBuf>(CONFIG).into_iter().flatten();
        let builder = inputs.fold(self.builder.clone(), Builder::input);
        let mut builder = configs.fold(builder, Builder::config);
        for option in OPTIONS {
            match &option.takes {
                Takes::Switch { default, set } => {
                    if matches.get_flag(option.name) {
                        builder = set(builder, !default);
                    } else if matches.get_flag(&opposite_id(option)) {
                        builder = set(builder, *default);
                    }
                }
                Takes::Value(value) => {
                    for text in matches.get_many::<String>(option.name).into_iter().flatten() {
                        builder = apply(value, &builder, text)
                            .map_err(|why| clap::Error::raw(clap::error::ErrorKind::ValueValidation, why))?;
                    }
                }
            }
        }
        self.builder = builder;
        Ok(())
    }
}

fn flag(option: &'static Declaration) -> Arg {
    let heading = match option.topic {
        Topic::Database => "Reading the database",
        Topic::Code => "Shaping the code",
    };
    let mut flag = Arg::new(option.name).help(option.help).help_heading(heading);
    if option.name == "define" {
        flag = flag.short('D');
    }
    let long = option.name.replace('_', "-");
    match &option.takes {
        Takes::Switch { default: true, .. } => flag.long(format!("no-{long}")).action(ArgAction::SetTrue),
        Takes::Switch { default: false, .. } => flag.long(long).action(ArgAction::SetTrue),
        Takes::Value(value) => {
            let action = if value.usage == Usage::Once { ArgAction::Set } else { ArgAction::Append };
            // Tried here too, so that the error names the flag.
            let checked = |text: &str| apply(value, &Builder::new(), text).map(|_| text.to_owned());
            flag.long(long).value_name(value.placeholder).action(action).value_parser(checked)
        }
    }
}

/// The flag that gives a switch its default again, after a file of options has changed it.
fn opposite_flag(option: &'static Declaration) -> Option<Arg> {
    let Takes::Switch { default, .. } = option.takes else { return None };
    let long = option.name.replace('_', "-");
    let long = if default { long } else { format!("no-{long}") };
    Some(
        Arg::new(opposite_id(option))
            .long(long)
            .action(ArgAction::SetTrue)
            .conflicts_with(option.name)
            .hide(true),
    )
}

fn opposite_id(option: &Declaration) -> String {
    format!("opposite of {}", option.name)
}

fn apply(value: &Value, builder: &Builder, argument: &str) -> Result<Builder, String> {
    let (key, text) = if value.usage == Usage::Keyed { split_key(argument)? } else { ("", argument) };
    value.apply(builder, key, text).ok_or_else(|| format!("`{text}` is not {}", value.kind.expected()))
}

/// At the first `=`, since a value may have more.
fn split_key(argument: &str) -> Result<(&str, &str), String> {
    match argument.split_once('=') {
        Some((key, value)) if !key.trim().is_empty() => Ok((key.trim(), value)),
        _ => Err("write a name, `=` and a value".into()),
    }
}
