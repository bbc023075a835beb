//! The few shapes that the pictures need.
//!
//! The background is transparent, and each colour is a mid-tone that reads on white and on near-black.
//! A media query would not do: it follows the system's theme, which need not be the page's.

pub const GREY: &str = "#747c86";
pub const BLUE: &str = "#2f7bde";
pub const ORANGE: &str = "#cc5f10";

/// About that of a README's column, so that text is shown near its own size.
pub const WIDTH: f64 = 820.0;

pub struct Svg {
    text: String,
}

impl Svg {
    pub fn new(height: f64, title: &str) -> Self {
        let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
        let font = r#"font-family="Helvetica, Arial, sans-serif" font-size="15""#;
        let mut svg = Self { text: String::new() };
        svg.add(format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font} role="img">"#));
        svg.add("<!-- Drawn by `make pictures`. -->".into());
        svg.add(format!("<title>{title}</title>"));
        svg
    }

    fn add(&mut self, element: String) {
        self.text += &element;
        self.text.push('\n');
    }

    pub fn line(&mut self, [x1, y1]: [f64; 2], [x2, y2]: [f64; 2], colour: &str, width: f64) {
        self.add(format!(
            r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="{colour}" stroke-width="{width}"/>"#
        ));
    }

    /// A pick is large as well as blue, so that colour is not the only sign.
    pub fn point(&mut self, [x, y]: [f64; 2], is_pick: bool) {
        let (radius, colour) = if is_pick { (7.5, BLUE) } else { (3.5, GREY) };
        self.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#));
    }

    /// An interval. A pick is thick as well as blue. Each end is drawn a little short, so that two
    /// intervals that touch can be told apart.
    pub fn bar(&mut self, [left, right]: [f64; 2], y: f64, is_pick: bool) {
        let (width, colour) = if is_pick { (8.0, BLUE) } else { (2.0, GREY) };
        self.line([left + 1.0, y], [right - 1.0, y], colour, width);
    }

    pub fn centred_label(&mut self, at: [f64; 2], colour: &str, text: &str) {
        self.text_element(at, colour, "middle", text);
    }

    pub fn label(&mut self, at: [f64; 2], colour: &str, text: &str) {
        self.text_element(at, colour, "start", text);
    }

    /// Coloured text is bold, which makes up for the modest contrast.
    fn text_element(&mut self, [x, y]: [f64; 2], colour: &str, anchor: &str, text: &str) {
        let weight = if colour == GREY { "normal" } else { "bold" };
        let style = format!(r#"fill="{colour}" font-weight="{weight}" text-anchor="{anchor}""#);
        self.add(format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{text}</text>"#));
    }

    /// A distance: a line with a tick at each end, and its label below.
    pub fn measure(&mut self, [left, right]: [f64; 2], y: f64, colour: &str, text: &str) {
        let width = if colour == GREY { 1.0 } else { 2.5 };
        self.line([left, y], [right, y], colour, width);
        for x in [left, right] {
            self.line([x, y - 5.0], [x, y + 5.0], colour, width);
        }
        self.centred_label([(left + right) / 2.0, y + 21.0], colour, text);
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
}
