//! The bar chart of speeds relative to logos, as SVG.
//!
//! The chart has no background and uses only mid-tones, so it is legible on light and dark pages.

use crate::race::Timings;
use crate::report::Summary;
use crate::scanner::Contestant;

const WIDTH: f64 = 720.0;
const PLOT_LEFT: f64 = 130.0;
const PLOT_WIDTH: f64 = 480.0;
const PLOT_TOP: f64 = 52.0;
const BAR_HEIGHT: f64 = 13.0;
const BAR_PITCH: f64 = 16.0;
const GROUP_GAP: f64 = 14.0;
const INK: &str = "#768390";

/// Draws a group of bars for each outcome.
pub fn draw(outcomes: &[Timings]) -> String {
    let longest = outcomes
        .iter()
        .flat_map(|outcome| bars(outcome).map(|(_, ratio)| ratio))
        .fold(1.0, f64::max);
    let mut chart = Chart { elements: Vec::new(), scale: PLOT_WIDTH / longest, y: PLOT_TOP };
    chart.heading(outcomes);
    outcomes.iter().for_each(|outcome| chart.group(outcome));
    chart.finish()
}

/// The contestants that get a bar, and their speeds relative to logos.
fn bars(outcome: &Timings) -> impl Iterator<Item = (Contestant, f64)> {
    let shown = outcome.times.keys().filter(|it| **it != Contestant::Flat);
    shown.filter_map(|&it| Some((it, outcome.ratio(it, Contestant::Logos)?)))
}

struct Chart {
    elements: Vec<String>,
    /// The length of the bar for a ratio of 1.
    scale: f64,
    /// The top of the next bar.
    y: f64,
}

impl Chart {
    fn heading(&mut self, outcomes: &[Timings]) {
        let style = r#"font-size="15" font-weight="600""#;
        self.text(PLOT_LEFT, 14.0, style, "Lexing speed relative to logos");
        let summary = Summary::new(outcomes, Contestant::Logos).map_or_else(
            String::new,
            |Summary { mean, worst, .. }| {
                format!(" lexgen over all inputs: geometric mean {mean:.2}×, worst {worst:.2}×.")
            },
        );
        self.text(PLOT_LEFT, 33.0, "", &format!("Longer is faster.{summary}"));
    }

    fn group(&mut self, outcome: &Timings) {
        let style = r#"text-anchor="end" font-size="13" font-weight="600""#;
        let middle = self.y + BAR_HEIGHT / 2.0;
        self.text(PLOT_LEFT - 10.0, middle, style, outcome.name);
        bars(outcome).for_each(|(contestant, ratio)| self.bar(contestant, ratio));
        self.y += GROUP_GAP;
    }

    fn bar(&mut self, contestant: Contestant, ratio: f64) {
        let (colour, style) = match contestant {
            Contestant::Lexgen
            | Contestant::Old
            | Contestant::Flat
            | Contestant::Sliced
            | Contestant::Stream
            | Contestant::Table
            | Contestant::Lazy => ("#e8710a", r#"font-weight="600""#),
            Contestant::Logos => ("#8b949e", ""),
            Contestant::Re2c => ("#4c8fd6", ""),
            Contestant::Flex => ("#4aa58b", ""),
        };
        let (y, length) = (self.y, ratio * self.scale);
        let place = format!(r#"x="{PLOT_LEFT}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}""#);
        let rectangle = format!(r#"<rect {place} rx="2" fill="{colour}"/>"#);
        self.elements.push(rectangle);
        let label = format!("{ratio:.2}× {contestant}");
        self.text(PLOT_LEFT + length + 6.0, y + BAR_HEIGHT / 2.0, style, &label);
        self.y += BAR_PITCH;
    }

    /// A line of text, centred vertically on `y`.
    fn text(&mut self, x: f64, y: f64, style: &str, text: &str) {
        let element = format!(r#"<text x="{x:.1}" y="{y}" dy="0.35em" {style}>{text}</text>"#);
        self.elements.push(element);
    }

    fn finish(self) -> String {
        let (height, body) = (self.y, self.elements.join("\n"));
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}"
viewBox="0 0 {WIDTH} {height}" font-family="system-ui, sans-serif" font-size="12" fill="{INK}">
{body}
</svg>
"#
        )
    }
}
