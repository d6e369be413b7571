//! The flags that say how to read a trace. Every command that takes one has them.

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::error::ErrorKind as UsageError;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::error::Result;
use crate::formula::{Setting, Spec};
use crate::trace::ReadOptions;

const HEADING: &str = "Reading a trace";
/// The flag that sets a spec's `set` line aside.
const UNSET: &str = "unset";

/// What the command line says about reading. It has a flag for each [`Setting`].
pub struct ReadArgs {
    /// With the defaults for the flags that are not given.
    pub options: ReadOptions,
    /// The settings that the command line decides, whatever the spec says.
    pub chosen: Vec<Setting>,
}

impl ReadArgs {
    /// How to read the traces for `spec`.
    pub fn options_for(&self, spec: &Spec) -> Result<ReadOptions> {
        self.options.over_spec(&self.chosen, spec)
    }
}

fn value_name(setting: Setting) -> &'static str {
    match setting {
        Setting::Time => "COLUMN|none",
        Setting::TimeFormat => "FORMAT",
        Setting::TimeUnit => "UNIT",
        Setting::Missing => "MISSING",
        Setting::Held => "BOOL",
        Setting::Clock => "SIGNAL",
        Setting::By => "COLUMN[,COLUMN]",
        Setting::Case => "KEY",
        Setting::Keyless => "KEYLESS",
        Setting::Pattern => "REGEX",
        Setting::Decimal => "DECIMAL",
        Setting::MaxInput => "SIZE",
    }
}

fn help(setting: Setting) -> &'static str {
    match setting {
        Setting::Time => {
            "The column of timestamps, two as DATE,TIME, or none to count rows \
             [default: time, timestamp, ts or t]"
        }
        Setting::TimeFormat => {
            "How the timestamps are written, as for strptime: '%d/%m/%Y %H:%M:%S'"
        }
        Setting::TimeUnit => "The unit of the timestamps: fs, ps, ns, us, ms, s, min, h or d",
        Setting::Missing => {
            "Where a value is missing, repeat the last one, or make the atom false \
             [default: refuse]"
        }
        Setting::Held => {
            "Let each row's values last until the next row, as in a file that is logged on change"
        }
        Setting::Clock => {
            "Sample a waveform just before each rising edge of this signal, \
             or with !SIGNAL each falling one"
        }
        Setting::By => {
            "Check the rows of each key as a case of their own; \
             in an event log, 1 is the first argument"
        }
        Setting::Case => "Work on the one case that has this key",
        Setting::Keyless => {
            "Leave the rows without a key out, or put them into every case [default: skip]"
        }
        Setting::Pattern => {
            r"Read a text log, with a column for each named group: '^(?<time>\S+) (?<message>.*)'"
        }
        Setting::Decimal => "The decimal mark, if the numbers leave it in doubt",
        Setting::MaxInput => {
            "The most to take from a pipe or unpack from gzip, such as 500M or 20G [default: 2G]"
        }
    }
}

/// Accepts the values that `setting` can have, and keeps them as text.
fn value_parser(setting: Setting) -> ValueParser {
    if let Some(words) = ReadOptions::words_for(setting) {
        return PossibleValuesParser::new(words).into();
    }
    ValueParser::new(move |text: &str| -> Result<String, String> {
        ReadOptions::default().set(setting, text)?;
        Ok(text.to_owned())
    })
}

fn flag(setting: Setting) -> Arg {
    let flag = Arg::new(setting.name())
        .long(setting.name())
        .value_name(value_name(setting))
        .value_parser(value_parser(setting))
        .help(help(setting))
        .help_heading(HEADING);
    match setting {
        Setting::By => flag.action(ArgAction::Append),
        Setting::Case | Setting::Pattern => flag.allow_hyphen_values(true),
        _ if setting.is_switch() => flag
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value(Setting::ON)
            .hide_possible_values(true),
        _ => flag,
    }
}

fn unset_flag() -> Arg {
    Arg::new(UNSET)
        .long(UNSET)
        .value_name("SETTING")
        .value_parser(Setting::ALL.map(Setting::name))
        .value_delimiter(',')
        .action(ArgAction::Append)
        .hide_possible_values(true)
        .help("Ignore the spec's `set` line for one of the flags above, as in --unset by")
        .help_heading(HEADING)
}

/// What was given for the flag `name`, in order.
fn given<'a>(matches: &'a ArgMatches, name: &str) -> Vec<&'a str> {
    let values = matches.get_many::<String>(name).into_iter().flatten();
    values.map(String::as_str).collect()
}

impl Args for ReadArgs {
    fn augment_args(command: Command) -> Command {
        command.args(Setting::ALL.map(flag)).arg(unset_flag())
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ReadArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let unset = given(matches, UNSET).into_iter();
        let mut chosen: Vec<Setting> = unset.filter_map(Setting::named).collect();
        let mut options = ReadOptions::default();
        for setting in Setting::ALL {
            let values = given(matches, setting.name());
            if values.is_empty() {
                continue;
            }
            let set = options.set(setting, &values.join(","));
            set.map_err(|fault| clap::Error::raw(UsageError::ValueValidation, fault))?;
            chosen.push(setting);
        }
        Ok(Self { options, chosen })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
