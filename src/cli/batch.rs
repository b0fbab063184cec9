//! The arguments of the subcommands that take many files.

use clap::{Args, ValueEnum};

use super::inputs::InputArgs;

#[derive(Args)]
pub struct BatchArgs {
    /// Files, folders to search, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<std::path::PathBuf>,
    /// Text for people, or a line of JSON for each file
    #[arg(long, value_enum, default_value_t = BatchFormat::Text)]
    pub format: BatchFormat,
    #[command(flatten)]
    pub options: InputArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum BatchFormat {
    Text,
    Json,
}
