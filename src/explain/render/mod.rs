//! An explanation as text for a terminal, as a web page and as LaTeX. Whatever the program holds stays text.

mod drawing;
mod html;
mod latex;
mod phrases;
mod proof;
mod tex;
mod text;
mod xml;

use serde::Deserialize;

use super::model::Explanation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Text,
    Json,
    #[default]
    Html,
    Latex,
}

impl Explanation {
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::render(self),
            Format::Json => serde_json::to_string(self).expect("it is plain data"),
            Format::Html => html::render(self),
            Format::Latex => latex::render(self),
        }
    }
}
