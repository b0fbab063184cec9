//! Splitting a variable into one case for each of its constructors.

use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashSet;

use crate::hir::{Case, ExprId, ExprKind, NodeId, PatId, PatKind};
use crate::ide::Analysis;
use crate::ide::cursor::line_before;
use crate::ide::definitions::Definition;
use crate::infer::{ConstructorId, Data, Meaning, Mode, Probe, Site, UnitId};
use crate::text::{Code, Edit, Fix, Span, apply_edits};
use crate::types::{ConId, Head, Ty};

/// Bytes of new text past which a split is not offered.
const LARGEST: usize = 1 << 20;

/// What a pattern belongs to.
enum PatternOwner<'a> {
    Case(&'a Case),
    Function { body: ExprId },
}

/// Text that replaces `span`: `opening`, the `cases` with `separator` between them, and `closing`.
struct CaseSplit {
    span: Span,
    opening: String,
    cases: Vec<String>,
    separator: String,
    closing: &'static str,
}

impl CaseSplit {
    fn edit(&self) -> Edit {
        Edit::replace(self.span, format!("{}{}{}", self.opening, self.cases.join(&self.separator), self.closing))
    }
}

impl Analysis {
    /// For a variable or `_` in a case's pattern, for a parameter, and for a use of a variable.
    pub fn split_action(&self, offset: u32, cancelled: &AtomicBool) -> Option<Fix> {
        if !self.conventions().has_match {
            return None;
        }
        let (hir, word) = (&self.hir, self.word_around(offset));
        let node = self.node_at(word).filter(|&node| hir.span(node) == word)?;
        let definition = self.definition_at(word.start).filter(|_| !self.is_doubtful(word))?;
        let ty = self.inference.tables.type_of(node)?;
        let name = hir.source(word);
        let patterns = || self.constructor_patterns(node, ty, definition, cancelled);
        let mut split = match node {
            NodeId::Expr(expr) if matches!(hir.exprs[expr].kind, ExprKind::Var(_)) && name != "_" => {
                self.match_instead_of(expr, name, patterns()?, "_")
            }
            NodeId::Pat(pat) if matches!(hir.pats[pat].kind, PatKind::Var(_) | PatKind::Wildcard) => {
                match self.owner_of(word, definition)? {
                    PatternOwner::Case(case) => self.split_case(case, pat, patterns()?)?,
                    PatternOwner::Function { .. } if name == "_" => return None,
                    PatternOwner::Function { body } => {
                        let (patterns, kept) = (patterns()?, self.closed_source(body));
                        (patterns.len() * kept.len() <= LARGEST)
                            .then(|| self.match_instead_of(body, name, patterns, &kept))?
                    }
                }
            }
            _ => return None,
        };
        self.drop_unused_cases(&mut split, cancelled)?;
        Some(Fix::new(format!("Split `{name}` into its constructors"), vec![split.edit()]))
    }

    fn owner_of(&self, place: Span, definition: &Definition) -> Option<PatternOwner<'_>> {
        let hir = &self.hir;
        let is_here = |pat: PatId| hir.pats[pat].outer.covers(place);
        hir.descendants(definition.roots()).find_map(|node| {
            let NodeId::Expr(expr) = node else { return None };
            match &hir.exprs[expr].kind {
                ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } | ExprKind::Function(cases) => {
                    cases.iter().find(|case| is_here(case.pat)).map(PatternOwner::Case)
                }
                ExprKind::Fun { params, body } if params.iter().any(|param| is_here(param.pat)) => {
                    let body = match hir.exprs[*body].kind {
                        ExprKind::Annotated { expr, .. } if hir.exprs[*body].implicit => expr,
                        _ => *body,
                    };
                    Some(PatternOwner::Function { body })
                }
                _ => None,
            }
        })
    }

    /// One pattern for each way to make a value of type `ty`.
    fn constructor_patterns(
        &self,
        node: NodeId,
        ty: Ty,
        definition: &Definition,
        cancelled: &AtomicBool,
    ) -> Option<Vec<String>> {
        let decls = &self.inference.decls;
        if !matches!(self.inference.types.head(ty), Head::Con(_) | Head::Tuple | Head::Tags(_)) {
            return None;
        }
        let types = &mut self.inference.types.clone();
        let blanks =
            |count: usize| if count == 1 { "_".to_owned() } else { format!("({})", vec!["_"; count].join(", ")) };
        let plain = types.expand(ty);
        let patterns: Vec<String> = match (types.head(plain), decls.data_of(types, ty)) {
            (Head::Con(ConId::LIST), _) => ["[]", "_ :: _"].map(String::from).into(),
            (Head::Con(ConId::BOOL), _) => ["true", "false"].map(String::from).into(),
            (Head::Con(ConId::UNIT), _) => vec!["()".to_owned()],
            (Head::Tuple, _) => vec![blanks(types.args(plain).len())],
            (Head::Tags(_), _) => {
                let tags = types.row_tags(plain).filter(|&(_, is_closed)| is_closed)?.0.into_iter();
                tags.map(|tag| format!("`{}{}", types.symbol_text(tag.name), tag.payload.map_or("", |_| " _")))
                    .collect()
            }
            (_, Some((_, Data::Variant(all)))) => {
                let module = self.qualifier_for(*all.first()?, node, definition, cancelled)?;
                let show = |&id: &ConstructorId| match &decls.constructors[id] {
                    found if found.args.is_empty() => format!("{module}{}", found.name),
                    found => format!("{module}{} {}", found.name, blanks(found.args.len())),
                };
                all.iter().map(show).collect()
            }
            (_, Some((_, Data::Record(all)))) => {
                let fields: Vec<String> = all.iter().map(|&id| format!("{} = _", decls.fields[id].name)).collect();
                vec![format!("{{ {} }}", fields.join("; "))]
            }
            _ => return None,
        };
        Some(patterns).filter(|patterns| !patterns.is_empty())
    }

    /// `M.`, or nothing if the constructor is in scope at `node`.
    fn qualifier_for(
        &self,
        id: ConstructorId,
        node: NodeId,
        definition: &Definition,
        cancelled: &AtomicBool,
    ) -> Option<String> {
        let wanted = &self.inference.decls.constructors[id];
        let name = self.printer(&definition.module, 0).con_name(wanted.owner);
        let Some(last_dot) = name.rfind('.') else { return Some(String::new()) };
        let there = self.probed(&self.hir, Probe { node: Some(node), ..Probe::default() }, cancelled)?.inference;
        let is_it = |meaning: Meaning| match meaning {
            Meaning::Constructor(found) => there.decls.constructors[found].site == wanted.site,
            _ => false,
        };
        let is_in_scope = there.probed.scope.iter().any(|(entry, _)| is_it(entry.meaning));
        Some(if is_in_scope { String::new() } else { name[..=last_dot].to_owned() })
    }

    /// The source of `body`, in brackets if it would take in a case after it.
    fn closed_source(&self, body: ExprId) -> String {
        let source = self.hir.source(self.hir.exprs[body].outer);
        if self.ends_in_open_cases(body) { format!("({source})") } else { source.to_owned() }
    }

    /// Each copy of the case keeps its guard and its body.
    fn split_case(&self, case: &Case, pat: PatId, patterns: Vec<String>) -> Option<CaseSplit> {
        let (hir, variable) = (&self.hir, &self.hir.pats[pat]);
        let name = hir.name_of(NodeId::Pat(pat));
        let uses = hir.descendants(case.guard.into_iter().chain([case.body]).map(NodeId::Expr).collect());
        let mut sites = uses.filter_map(|node| self.inference.tables.names.get(hir.name_of(node)?)?.site);
        let is_used = sites.any(|site| Some(site) == name.map(|name| Site { unit: UnitId::MAIN, name }));
        let is_enclosed = pat == case.pat || variable.outer != variable.span;
        let span = hir.pats[case.pat].outer.to(hir.exprs[case.body].outer);
        let (head, body) = (Span::new(span.start, hir.exprs[case.body].outer.start), self.closed_source(case.body));
        let copy = |pattern: &String| {
            let is_atom = !is_used && (!pattern.contains(' ') || pattern.starts_with(['(', '{']));
            let pattern = if is_used { format!("{pattern} as {}", hir.source(variable.span)) } else { pattern.clone() };
            let pattern = if is_atom || is_enclosed { pattern } else { format!("({pattern})") };
            apply_edits(&hir.text, head, &[Edit::replace(variable.span, pattern)]) + &body
        };
        let cases = (patterns.len() * span.len() as usize <= LARGEST).then(|| patterns.iter().map(copy).collect())?;
        Some(CaseSplit { span, opening: String::new(), cases, separator: self.case_separator(case), closing: "" })
    }

    /// A match on `name` in the place of `replaced`, with `result` in each case.
    fn match_instead_of(&self, replaced: ExprId, name: &str, patterns: Vec<String>, result: &str) -> CaseSplit {
        let (text, mut span) = (&self.hir.text, self.hir.exprs[replaced].outer);
        let cases = patterns.iter().map(|pattern| format!("{pattern} -> {result}")).collect();
        let (before, after) = (text[..span.start as usize].trim_end(), text[span.end as usize..].trim_start());
        let next_word = after.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
        let ends_here = after.is_empty()
            || after.starts_with(";;")
            || matches!(next_word, "let" | "in" | "and" | "end" | "type" | "module" | "exception" | "open");
        if !(ends_here && (before.ends_with(" =") || before.ends_with("->") || before.ends_with(" in"))) {
            let opening = format!("(match {name} with ");
            return CaseSplit { span, opening, cases, separator: " | ".to_owned(), closing: ")" };
        }
        let line = line_before(&self.hir, span.start);
        let mut new_line = format!("{}{}", self.line_end(), &line[..line.len() - line.trim_start().len()]);
        let mut opening = String::new();
        if !line.trim().is_empty() {
            new_line.push_str("  ");
            (span.start, opening) = (before.len() as u32, new_line.clone());
        }
        let separator = format!("{new_line}| ");
        CaseSplit { span, opening: format!("{opening}match {name} with{separator}"), cases, separator, closing: "" }
    }

    /// Leaves out the new cases that earlier ones cover. None if the new text has an error, or no case is left.
    fn drop_unused_cases(&self, split: &mut CaseSplit, cancelled: &AtomicBool) -> Option<()> {
        let edit = split.edit();
        let written = Span::new(edit.span.start, edit.span.start + edit.text.len() as u32);
        let hir = self.read_edited(&[edit]);
        let inference = self.infer_again(&hir, Mode::Check, cancelled)?;
        let found = inference.faults.iter().filter(|found| found.span.overlaps(written));
        if hir.is_damaged(written) || found.clone().any(|found| found.is_error() && found.code() != Code::Hole) {
            return None;
        }
        let unused: FxHashSet<u32> =
            found.filter(|found| found.code() == Code::UnusedCase).map(|found| found.span.start).collect();
        let mut next = written.start + split.opening.len() as u32;
        split.cases.retain(|case| {
            let start = next;
            next += (case.len() + split.separator.len()) as u32;
            // A pattern's own span leaves out the brackets around it.
            let brackets = (case.len() - case.trim_start_matches('(').len()) as u32;
            !(start..=start + brackets).any(|offset| unused.contains(&offset))
        });
        (!split.cases.is_empty()).then_some(())
    }
}
