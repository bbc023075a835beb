//! `c_examples/from_file.c` reads a file as its writer meant it, or says why it cannot.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use support::programs::{Linkage, compile_c, project_path, run, scratch_dir};

use crate::examples::{expected_output, input};

fn from_file(arguments: &[&str]) -> Command {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| compile_c("c_examples/from_file.c", Linkage::Shared, &[]));
    let mut command = Command::new(&*PROGRAM);
    command.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug, PartialEq)]
struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn outcome(command: &mut Command, text: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // The program may refuse, and close the pipe, before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(text.as_ref());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

fn pick(p: usize, text: impl AsRef<[u8]>) -> Outcome {
    outcome(&mut from_file(&[&p.to_string()]), text)
}

fn success(stdout: &str, stderr: &str) -> Outcome {
    Outcome { status: Some(0), stdout: stdout.into(), stderr: stderr.into() }
}

#[track_caller]
fn assert_fails(outcome: &Outcome, status: i32, phrases: &[&str]) {
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(status), ""), "{outcome:?}");
    for phrase in phrases {
        assert!(outcome.stderr.contains(phrase), "no {phrase:?} in {outcome:?}");
    }
}

#[test]
fn reads_a_named_file_or_standard_input() {
    let expected = expected_output("from_file");
    assert_eq!(run(from_file(&["3"]).arg(project_path("c_examples/positions.txt"))), expected);
    assert_eq!(run(from_file(&["3", "-"]).stdin(input())), expected);
}

#[test]
fn layout_does_not_matter() {
    let (spaces, zeros) = (" ".repeat(200_000), "0".repeat(200_000));
    for text in [
        "9\n0\n4",
        "9\r\n0\r\n4\r\n",
        "9\r0\r4\r",
        "9\r0\n4\r\n",
        "\u{feff}9\n0\n4\n",
        "\u{feff}\n\n 9\t\n \n\t0  \n\r\r4\n\n ",
        &format!("{spaces}9{spaces}\n0.{zeros}\n{zeros}4\n"),
    ] {
        assert_eq!(pick(3, text), success("gap 4\n0\n4\n9\n", ""), "{text:.40?}");
    }
}

#[test]
fn reads_each_decimal_spelling() {
    for (written, printed) in [
        ("+5", "5"),
        ("-.5", "-0.5"),
        ("5.", "5"),
        ("010", "10"),
        ("1.5E+03", "1500"),
        ("0e-999", "0"),
        ("1.000000000000000056e-01", "0.1"),
        ("0.30000000000000004", "0.30000000000000004"),
        ("9007199254740992", "9007199254740992"),
        ("-09007199254740994.0", "-9007199254740994"),
        ("1e300", "1e+300"),
        (&format!("{:.0}", f64::MAX), "1.7976931348623157e+308"),
    ] {
        assert_eq!(pick(1, written), success(&format!("gap inf\n{printed}\n"), ""), "{written}");
    }
}

#[test]
fn prints_what_the_library_finds_without_losing_a_bit() {
    let mut random = fastrand::Rng::with_seed(1);
    let points: Vec<f64> = (0..5000).map(|_| (random.f64() - 0.5) * 1e6).collect();
    let text: String = points.iter().map(|point| format!("{point}\n")).collect();
    let best = dispersion::Problem::new(&points).solve(100).unwrap();
    let expected: Vec<f64> = [best.gap].into_iter().chain(best.indices.iter().map(|&i| points[i])).collect();

    let stdout = pick(100, text).stdout;
    let printed = stdout.strip_prefix("gap ").unwrap().lines().map(|line| line.parse().unwrap());
    assert_eq!(printed.collect::<Vec<f64>>(), expected);
}

#[test]
fn refuses_a_malformed_number_on_any_line_even_the_first() {
    let long = "7".repeat(200_000);
    let cases: [(&str, &[&str]); 10] = [
        ("has a comma", &["1,5", "1,000", "1,", ",5"]),
        ("has a space", &["1 000", "1\t2", "- 5", "5 km", "5 # note", "about 5.5"]),
        ("in quotes", &["\"5\""]),
        ("not a decimal", &["x=5", "#5", "∞", "½", "—"]),
        ("not a decimal", &["1.5.2", "0x10", "0x1p3", "1e", "e5", "1d3", "--1", "1-2", "-", ".", "1_000"]),
        ("not a decimal", &["5km", "5%", "$5", "12:30", "O.5", "l2", "−5", "€5", "\u{a0}5", "５"]),
        ("not a finite", &["nan", "-NaN", "inf", "+Infinity", "NA", "#N/A", "#DIV/0!", "null", "\"nan\""]),
        ("too large", &["1e309", "-1e999", &long]),
        ("too close to 0", &["1e-999", "-3e-324"]),
        ("more digits", &["9007199254740993", "-9007199254740993.0", "1700000000000000001", &"9".repeat(20)]),
    ];
    for (cause, numbers) in cases {
        for number in numbers {
            assert_fails(&pick(1, format!("{number}\n1\n")), 1, &["line 1:", cause]);
            assert_fails(&pick(1, format!("1\n2\n{number}")), 1, &["line 3:", cause]);
        }
    }
}

#[test]
fn counts_lines_with_any_ending_and_quotes_the_bad_one() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = ["1", "", "2", "3\u{a0}000", "4"].join(ending);
        assert_fails(&pick(1, text), 1, &[r#"standard input: line 4: "3\xC2\xA0000" is not"#]);
    }
}

#[test]
fn skips_one_header_and_says_so() {
    for header in [
        "km",
        "V1",
        "\"position\"",
        "# wavelength (1/cm)",
        "pos_grch37",
        "e",
        "name, unit",
        "NA12878",
        "# 2020",
    ] {
        let notice = format!("standard input: line 2: \"{header}\" is skipped as a header\n");
        assert_eq!(pick(2, format!("\u{feff}\n{header}\n1\n3\n")), success("gap 2\n1\n3\n", &notice));
    }
    assert_eq!(pick(2, "位置\n1\n3\n").stdout, "gap 2\n1\n3\n");
    assert_fails(&pick(1, "run 2\n1\n"), 1, &["line 1:", "a header that ends in a number must start with"]);
    assert_fails(&pick(1, "title\nkm\n1\n"), 1, &["line 2: \"km\" is not"]);
    assert_fails(&pick(1, "1\nkm\n2\n"), 1, &["line 2: \"km\" is not"]);
}

/// The little-endian bytes, and the big-endian ones.
fn in_both_byte_orders(units: &[u16]) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|to_bytes| units.iter().copied().flat_map(to_bytes).collect())
}

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

/// Refusals quote the line's bytes, so they also show that each length of character is converted rightly.
#[test]
fn reads_utf16_with_a_byte_order_mark_as_it_reads_utf8() {
    for text in [
        "km\r\n9\r\n0\r\n4\r\n",
        "9\r0\n\n 4",
        "位置\n1\n3\n",
        "",
        "1\r\n2\u{7f}\u{80}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{ffff}\u{10000}\u{10ffff}\r\n",
        // Characters of which one byte is a digit, LF or CR.
        "1\n2\u{135}\u{a0d}\u{d0a}\n",
    ] {
        for bytes in in_both_byte_orders(&utf16(&format!("\u{feff}{text}"))) {
            assert_eq!(pick(2, bytes), pick(2, text), "{text:?}");
        }
    }
}

#[test]
fn refuses_damaged_utf16() {
    let start = utf16("\u{feff}1\n23");
    for unpaired in [&[0xD800][..], &[0xDBFF, 0x0A], &[0xDC00, 0x0A]] {
        for bytes in in_both_byte_orders(&[&start, unpaired].concat()) {
            assert_fails(&pick(1, bytes), 1, &["line 2:", "half a UTF-16 character"]);
        }
    }
    for bytes in in_both_byte_orders(&start) {
        assert_fails(&pick(1, &bytes[..bytes.len() - 1]), 1, &["line 2:", "half a UTF-16 character"]);
    }
}

#[test]
fn keeps_first_bytes_that_only_start_like_a_byte_order_mark() {
    assert_fails(&pick(1, b"\xFF5\n"), 1, &[r#"line 1: "\xFF5" is not"#]);
}

#[test]
fn refuses_nul_and_so_utf32_and_unmarked_utf16() {
    assert_fails(&pick(1, "1\n2\u{0}5\n"), 1, &["line 2:", "NUL"]);
    assert_fails(&pick(1, "1\n\0"), 1, &["line 2:", "NUL"]);
    assert_fails(&pick(1, b"\xFF\xFE\0\x001\0\0\0"), 1, &["line 1:", "NUL"]);
    for bytes in in_both_byte_orders(&utf16("12\n34\n")) {
        assert_fails(&pick(1, bytes), 1, &["line 1:", "UTF-16 with a byte-order mark"]);
    }
}

#[test]
fn refuses_a_bad_p() {
    for p in ["", "0", "-1", "2.5", "2x", " 2", "1e1", "0x2", "18446744073709551617", "--help"] {
        assert_fails(&outcome(&mut from_file(&[p]), "1\n2\n"), 2, &["usage:", "a whole number"]);
    }
    for arguments in [&[][..], &["1", "-", "-"]] {
        assert_fails(&outcome(&mut from_file(arguments), "1\n"), 2, &["usage:"]);
    }
    for (p, text, n) in [(3, "1\n2\n", 2), (usize::MAX, "1\n", 1), (1, "", 0), (1, "km\n", 0)] {
        assert_fails(&pick(p, text), 1, &[&format!("p is {p}, but the number of points is {n}")]);
    }
}

#[test]
fn reports_read_and_write_errors() {
    let directory = scratch_dir("io-errors");
    let file = directory.join("file.txt");
    assert_fails(&outcome(from_file(&["1"]).arg(&file), ""), 1, &["file.txt: No such file"]);
    assert_fails(&outcome(from_file(&["1"]).arg(&directory), ""), 1, &["io-errors: Is a directory"]);

    fs::write(&file, "").unwrap();
    let read_only = File::open(file).unwrap();
    assert_fails(&outcome(from_file(&["1"]).stdout(read_only), "1\n"), 1, &["standard output: "]);
}
