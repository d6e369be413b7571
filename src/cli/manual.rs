//! `pathfold man`: one page, with a section for each command's options.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use super::args::{Cli, EXAMPLES};

pub fn print(out: &mut dyn Write) -> io::Result<()> {
    let mut top = Cli::command().disable_help_subcommand(true);
    top.build();
    let page = Man::new(top.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    print_usage(&page, out)?;
    for command in top.get_subcommands() {
        let mut usage = Vec::new();
        print_usage(&Man::new(command.clone()), &mut usage)?;
        let subsections = String::from_utf8_lossy(&usage).replace(".SH", ".SS");
        let name = command.get_name().to_uppercase();
        write!(out, ".SH \"PATHFOLD {name}\"\n{subsections}")?;
    }
    let examples = EXAMPLES.trim_start_matches("Examples:\n");
    writeln!(
        out,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        examples.replace('-', r"\-")
    )
}

fn print_usage(page: &Man, out: &mut dyn Write) -> io::Result<()> {
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)
}
