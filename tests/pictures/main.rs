//! Draws the manual's pictures from the library's answers for the data of the C examples, and checks
//! that the committed ones are the same. `make pictures` writes them instead.

mod svg;

use std::path::{Path, PathBuf};
use std::{env, fs};

use dispersion::{Keep, Problem};
use svg::{BLUE, GREY, ORANGE, Svg, WIDTH};

fn project_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn check_or_refresh(path: &str, picture: Svg) {
    let drawn = picture.finish();
    if env::var_os("DISPERSION_REFRESH_PICTURES").is_some() {
        fs::write(project_path(path), &drawn).unwrap();
    }
    let committed = fs::read_to_string(project_path(path)).unwrap();
    assert!(committed == drawn, "{path} is out of date: run `make pictures`");
}

/// The source of a C example, from which a picture takes its data.
struct Example(String);

impl Example {
    fn read(name: &str) -> Self {
        Self(fs::read_to_string(project_path(&format!("c_examples/{name}.c"))).unwrap())
    }

    /// The elements of the first array called `name`, without quotes.
    fn texts(&self, name: &str) -> Vec<&str> {
        let (_, declaration) = self.0.split_once(&format!(" {name}[")).unwrap();
        let elements = declaration.split(['{', '}']).nth(1).unwrap();
        elements.split(',').map(|element| element.trim().trim_matches('"')).collect()
    }

    fn numbers(&self, name: &str) -> Vec<f64> {
        self.texts(name).iter().map(|text| text.parse().unwrap()).collect()
    }

    fn constant(&self, name: &str) -> usize {
        let (_, rest) = self.0.split_once(&format!(" {name} = ")).unwrap();
        rest.split([',', ' ']).next().unwrap().parse().unwrap()
    }
}

/// Maps ascending points onto the picture, the first to `left` and the last to `right`.
fn x_scale(points: &[f64], left: f64, right: f64) -> impl Fn(f64) -> f64 {
    let first = points[0];
    let span = points[points.len() - 1] - first;
    move |point| left + (point - first) / span * (right - left)
}

#[test]
fn the_problem() {
    const LINE_Y: f64 = 46.0;
    /// Room for half of a station's name, in a wide font.
    const MARGIN: f64 = 56.0;

    let example = Example::read("tokaido");
    let names = example.texts("names");
    let km = example.numbers("km");
    let p = example.constant("PICKS");
    let best = Problem::new(&km).solve(p).unwrap();

    let mut svg = Svg::new(108.0, &format!("{p} of {} stations, as far apart as possible", km.len()));
    let x_of = x_scale(&km, MARGIN, WIDTH - MARGIN);
    svg.line([MARGIN, LINE_Y], [WIDTH - MARGIN, LINE_Y], GREY, 1.5);
    for (index, &point) in km.iter().enumerate() {
        if !best.indices.contains(&index) {
            svg.point([x_of(point), LINE_Y], false);
        }
    }
    for &index in &best.indices {
        svg.point([x_of(km[index]), LINE_Y], true);
        svg.centred_label([x_of(km[index]), LINE_Y - 18.0], BLUE, names[index]);
    }
    // From right to left, or the next measure's grey tick would cover the orange one.
    for pair in best.indices.windows(2).rev() {
        let distance = km[pair[1]] - km[pair[0]];
        let (colour, prefix) = if distance == best.gap { (ORANGE, "smallest gap: ") } else { (GREY, "") };
        let ends = [x_of(km[pair[0]]), x_of(km[pair[1]])];
        svg.measure(ends, LINE_Y + 26.0, colour, &format!("{prefix}{distance:.1} km"));
    }
    check_or_refresh("docs/problem.svg", svg);
}

#[test]
fn the_most_even_choice() {
    const ROW_HEIGHT: f64 = 86.0;
    /// The names of the rules stand to the left of this.
    const LEFT: f64 = 130.0;
    const RIGHT: f64 = WIDTH - 30.0;

    let example = Example::read("even_markers");
    let cm = example.numbers("cm");
    let p = example.constant("PANEL");

    let mut svg =
        Svg::new(2.0 * ROW_HEIGHT, &format!("{p} markers by the default rule, and by the most even"));
    let x_of = x_scale(&cm, LEFT, RIGHT);
    for (row, (rule, name)) in
        [(Keep::Heaviest, "default"), (Keep::MostEven, "most even")].into_iter().enumerate()
    {
        let picks = Problem::new(&cm).keep(rule).solve(p).unwrap().indices;
        let line_y = ROW_HEIGHT * row as f64 + 22.0;
        svg.label([10.0, line_y + 5.0], BLUE, name);
        svg.line([LEFT, line_y], [RIGHT, line_y], GREY, 1.5);
        for (index, &point) in cm.iter().enumerate() {
            svg.point([x_of(point), line_y], picks.contains(&index));
        }
        let mut steps: Vec<[f64; 2]> = picks.windows(2).map(|pair| [cm[pair[0]], cm[pair[1]]]).collect();
        // The largest is drawn last, or a grey tick would cover its orange one.
        steps.sort_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let largest = steps.last().map(|[from, to]| to - from);
        for [from, to] in steps {
            let (colour, prefix) =
                if Some(to - from) == largest { (ORANGE, "largest: ") } else { (GREY, "") };
            svg.measure([x_of(from), x_of(to)], line_y + 22.0, colour, &format!("{prefix}{} cM", to - from));
        }
    }
    check_or_refresh("docs/even.svg", svg);
}

#[test]
fn the_rules_of_keep() {
    const RULES: [(Keep, &str, &str); 3] = [
        (Keep::Heaviest, "heaviest", "the greatest total weight"),
        (Keep::StrongestFirst, "strongest first", "no kept neighbour is higher"),
        (Keep::LocalMaxima, "local maxima", "no neighbour at all is higher"),
    ];
    const ROW_HEIGHT: f64 = 84.0;
    const PIXELS_PER_WEIGHT: f64 = 6.5;
    /// The names of the rules stand to the left of this.
    const LEFT: f64 = 290.0;
    const RIGHT: f64 = WIDTH - 50.0;
    const LINE_OVERHANG: f64 = 25.0;

    let example = Example::read("peaks");
    let seconds = example.numbers("seconds");
    let heights = example.numbers("height");
    let gap = example.constant("GAP") as f64;

    let bottom = ROW_HEIGHT * RULES.len() as f64;
    let mut svg = Svg::new(bottom + 66.0, "The peaks that each rule keeps");
    let x_of = x_scale(&seconds, LEFT, RIGHT);
    for (row, (rule, name, summary)) in RULES.into_iter().enumerate() {
        let kept = Problem::new(&seconds).weights(&heights).keep(rule).thin(gap).unwrap();
        let line_y = ROW_HEIGHT * (row + 1) as f64;
        svg.label([10.0, line_y - 38.0], BLUE, name);
        svg.label([10.0, line_y - 17.0], GREY, summary);
        svg.line([LEFT - LINE_OVERHANG, line_y], [RIGHT + LINE_OVERHANG, line_y], GREY, 1.5);
        for (index, (&time, &height)) in seconds.iter().zip(&heights).enumerate() {
            let is_pick = kept.contains(&index);
            let (colour, width) = if is_pick { (BLUE, 3.0) } else { (GREY, 1.0) };
            let x = x_of(time);
            let top = line_y - height * PIXELS_PER_WEIGHT;
            svg.line([x, line_y], [x, top], colour, width);
            svg.point([x, top], is_pick);
            svg.label([x + 12.0, top + 5.0], colour, &height.to_string());
        }
    }
    for &time in &seconds {
        svg.centred_label([x_of(time), bottom + 19.0], GREY, &format!("{time} s"));
    }
    svg.measure([LEFT, x_of(seconds[0] + gap)], bottom + 36.0, ORANGE, &format!("gap: {gap} s"));
    check_or_refresh("docs/keep.svg", svg);
}

/// For intervals in order of start, the first lane in which each overlaps no earlier one.
fn lanes(starts: &[f64], ends: &[f64]) -> Vec<usize> {
    let mut lanes: Vec<usize> = Vec::new();
    for &start in starts {
        let is_taken = |lane| lanes.iter().zip(ends).any(|(&other, &end)| other == lane && end > start);
        let free = (0..starts.len()).find(|&lane| !is_taken(lane)).unwrap();
        lanes.push(free);
    }
    lanes
}

#[test]
fn the_rules_for_intervals() {
    const ROW_HEIGHT: f64 = 112.0;
    const LANE_HEIGHT: f64 = 28.0;
    /// The names of the rules stand to the left of this.
    const LEFT: f64 = 250.0;
    const RIGHT: f64 = WIDTH - 30.0;

    let example = Example::read("best_hits");
    let on_first_sequence = example.texts("sequence").iter().take_while(|&&label| label == "1").count();
    let [starts, ends, scores] =
        ["start", "end", "score"].map(|name| example.numbers(name)[..on_first_sequence].to_vec());
    let hits = Problem::new(&starts);
    let rules = [
        (hits, "the most", "without weights"),
        (hits.weights(&scores), "heaviest", "the greatest total score"),
        (hits.weights(&scores).keep(Keep::StrongestFirst), "strongest first", "the best hit that still fits"),
    ];

    let bottom = ROW_HEIGHT * rules.len() as f64;
    let mut svg = Svg::new(bottom + 28.0, "The intervals that each rule keeps");
    let last_end = ends.iter().copied().fold(0.0, f64::max);
    let axis = [0.0, last_end];
    let x_of = x_scale(&axis, LEFT, RIGHT);
    for (row, (problem, name, summary)) in rules.into_iter().enumerate() {
        let kept = problem.thin_intervals(&ends, 0.0).unwrap();
        let total: f64 = kept.iter().map(|&index| scores[index]).sum();
        let top = ROW_HEIGHT * row as f64;
        svg.label([10.0, top + 38.0], BLUE, name);
        svg.label([10.0, top + 59.0], GREY, summary);
        svg.label([10.0, top + 80.0], GREY, &format!("{} hits, total {total}", kept.len()));
        for (index, lane) in lanes(&starts, &ends).into_iter().enumerate() {
            let is_pick = kept.contains(&index);
            let colour = if is_pick { BLUE } else { GREY };
            let [left, right] = [x_of(starts[index]), x_of(ends[index])];
            let y = top + 34.0 + LANE_HEIGHT * lane as f64;
            svg.bar([left, right], y, is_pick);
            svg.centred_label([(left + right) / 2.0, y - 8.0], colour, &scores[index].to_string());
        }
        svg.line([10.0, top + ROW_HEIGHT - 4.0], [RIGHT, top + ROW_HEIGHT - 4.0], GREY, 0.5);
    }
    for position in (0..=last_end as u32).step_by(30) {
        let x = x_of(position.into());
        svg.line([x, bottom - 4.0], [x, bottom + 2.0], GREY, 1.0);
        svg.centred_label([x, bottom + 18.0], GREY, &position.to_string());
    }
    check_or_refresh("docs/intervals.svg", svg);
}
