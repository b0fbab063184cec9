//! A type graph as SVG. Every edge points down, but for the link that the occurs check refuses.

use unicode_width::UnicodeWidthStr;

use super::phrases::{TypeToken, type_tokens};
use super::xml::escape;
use crate::explain::model::{Graph, NodeMark};

/// In pixels.
const ROW: i32 = 68;
const HALF_HEIGHT: i32 = 15;
const LETTER: i32 = 9;
const GAP: i32 = 26;
const TOP: i32 = 56;
const MARGIN: i32 = 12;
/// Room beside the nodes for an edge that bends around them.
const BEND: i32 = 44;

/// Every drawing on a page refers to these.
pub const ARROWHEADS: &str = concat!(
    r#"<svg class="arrowheads" aria-hidden="true"><defs>"#,
    r#"<marker id="part" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"#,
    r#"<marker id="link" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="10" markerHeight="10" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"#,
    r#"<marker id="cycle" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="11" markerHeight="11" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"#,
    "</defs></svg>"
);

struct Layout<'g> {
    graph: &'g Graph,
    rows: Vec<i32>,
    centres: Vec<Option<i32>>,
    /// Where the next leaf goes.
    right: i32,
}

pub fn svg(graph: &Graph, stem: &str) -> String {
    let layout = Layout::new(graph);
    let mut shapes = String::new();
    for (at, node) in graph.nodes.iter().enumerate() {
        for (index, to) in node.successors().enumerate() {
            let class = match (node.mark, graph.nodes[to].mark) {
                (Some(NodeMark::Cycle), Some(NodeMark::Cycle)) => "cycle",
                (Some(NodeMark::Assigned), _) => "new",
                _ => "",
            };
            let (kind, path) = (if node.link.is_some() { "link" } else { "part" }, layout.edge(at, index, to));
            shapes += &format!(r#"<path class="{kind} {class}" d="{path}"/>"#);
        }
    }
    if let Some([from, to]) = graph.refused {
        shapes += &format!(r#"<path class="link cycle" d="{}"/>"#, layout.edge_back(from, to));
    }
    (0..graph.nodes.len()).for_each(|at| shapes += &layout.node(at, stem));
    let (width, height) =
        (layout.right + 2 * BEND, TOP + layout.rows.iter().max().unwrap_or(&0) * ROW + 2 * HALF_HEIGHT);
    format!(
        r#"<svg role="img" aria-label="Type graph" width="{width}" height="{height}" viewBox="0 0 {width} {height}">{shapes}</svg>"#
    )
}

impl<'g> Layout<'g> {
    /// A node is in the row below the lowest that points to it, and above the middle of those that it is the
    /// first to point to.
    fn new(graph: &'g Graph) -> Layout<'g> {
        let count = graph.nodes.len();
        let mut layout = Layout { graph, rows: vec![0; count], centres: vec![None; count], right: MARGIN + BEND };
        for _ in 0..count {
            for (at, node) in graph.nodes.iter().enumerate() {
                node.successors().for_each(|to| layout.rows[to] = layout.rows[to].max(layout.rows[at] + 1));
            }
        }
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&at| layout.rows[at]);
        for at in order {
            layout.place(at);
        }
        layout
    }

    fn place(&mut self, at: usize) -> Option<i32> {
        if self.centres[at].is_some() {
            return None;
        }
        let (left, room) =
            (self.right, 2 * self.half_width(at).max(self.caption(at).width() as i32 * LETTER / 2) + GAP);
        let below: Vec<i32> = self.graph.nodes[at].successors().filter_map(|to| self.place(to)).collect();
        self.right = self.right.max(left + room);
        let middle = below.first().zip(below.last()).map_or(0, |(first, last)| (first + last) / 2);
        self.centres[at] = Some(middle.clamp(left + room / 2, self.right - room / 2));
        self.centres[at]
    }

    fn half_width(&self, at: usize) -> i32 {
        (self.graph.nodes[at].label.width() as i32 * LETTER / 2 + 9).max(HALF_HEIGHT + 4)
    }

    fn caption(&self, at: usize) -> String {
        let roots = self.graph.roots.iter().filter(|root| root.node == at);
        roots.map(|root| root.label.as_str()).collect::<Vec<&str>>().join(", ")
    }

    fn centre(&self, at: usize) -> (i32, i32) {
        (self.centres[at].unwrap_or(0), TOP + self.rows[at] * ROW - HALF_HEIGHT)
    }

    /// Parts leave their node in order from left to right, and one that passes a row bends away from it.
    fn edge(&self, from: usize, index: usize, to: usize) -> String {
        let ((x, y), (end_x, end_y)) = (self.centre(from), self.centre(to));
        let count = self.graph.nodes[from].successors().count() as i32;
        let side = 2 * index as i32 + 1 - count;
        let (x, y, end_y) = (x + side * (self.half_width(from) - 2) / count, y + HALF_HEIGHT, end_y - HALF_HEIGHT - 1);
        let passes = self.rows[to] - self.rows[from] > 1 && (x - end_x).abs() < BEND;
        let bend = if passes { if side < 0 { -BEND } else { BEND } } else { 0 };
        let end_x = end_x + ((x + bend - end_x) / 4).clamp(-10, 10);
        let (lean, drop) = (side.signum() * 12 + bend, (end_y - y) * 2 / 5);
        format!(
            "M{x} {y}C{} {} {} {} {end_x} {end_y}",
            x + lean,
            y + drop,
            end_x + bend + (x - end_x) / 5,
            end_y - drop
        )
    }

    /// From the left of a node to the left of one above it.
    fn edge_back(&self, from: usize, to: usize) -> String {
        let ((x, y), (end_x, end_y)) = (self.centre(from), self.centre(to));
        let (x, end_x) = (x - self.half_width(from), end_x - self.half_width(to) - 1);
        let outside = x.min(end_x) - BEND - GAP;
        format!("M{x} {y}C{outside} {y} {outside} {end_y} {end_x} {end_y}")
    }

    fn node(&self, at: usize, stem: &str) -> String {
        let (node, (x, y), half) = (&self.graph.nodes[at], self.centre(at), self.half_width(at));
        let mark = match node.mark {
            Some(NodeMark::Compared) => "compared",
            Some(NodeMark::Assigned) => "new",
            Some(NodeMark::Clash | NodeMark::Cycle) => "fails",
            None => "",
        };
        let token = |token: TypeToken<'_>| match token {
            TypeToken::Variable { stem, subscript } => {
                format!(r#"{}<tspan dy="4">{}</tspan>"#, escape(stem), escape(subscript))
            }
            TypeToken::Sign("->") => "→".to_owned(),
            TypeToken::Word(text) | TypeToken::Sign(text) => escape(text),
        };
        let label: String = type_tokens(&node.label, stem).map(token).collect();
        let (left, top, radius) = (x - half, y - HALF_HEIGHT, if node.variable { HALF_HEIGHT } else { 4 });
        let (width, height, base) = (2 * half, 2 * HALF_HEIGHT, y + 5);
        let mut shape = format!(
            r#"<g class="{mark}"><rect x="{left}" y="{top}" width="{width}" height="{height}" rx="{radius}"/>"#
        );
        shape += &format!(r#"<text x="{x}" y="{base}">{label}</text></g>"#);
        let caption = escape(&self.caption(at));
        if !caption.is_empty() {
            // It goes where no edge is.
            let (class, x, y) = match node.successors().next() {
                _ if self.rows[at] == 0 => ("caption", x, top - 6),
                None => ("caption", x, top + height + 15),
                Some(_) => ("caption beside", x + half + 4, base),
            };
            shape += &format!(r#"<text class="{class}" x="{x}" y="{y}">{caption}</text>"#);
        }
        shape
    }
}
