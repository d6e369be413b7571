//! gzip, pipes, and the limit on both.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::*;
use crate::error::ErrorKind;
use crate::trace::read::{InputLimit, Source};

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_format_may_be_compressed() {
    let vcd = "$var wire 1 ! p $end\n$enddefinitions $end\n#0\n1!\n#1\n0!\n";
    let files = [
        "p\n1\n0",
        "{\"p\":1}\n{\"p\":0}",
        "{\"p\":[1,0]}",
        "@0 p\n@1",
        vcd,
    ];
    for file in files {
        assert_eq!(values(gzip(file), "p"), "10", "{file}");
    }
    assert_eq!(values(gzip(b"\xff\xfep\0\n\x001\0"), "p"), "1");
}

#[test]
fn members_are_joined_and_padding_is_ignored() {
    let (first, second) = PLAIN.split_at(20);
    let file = [gzip(first), gzip(""), gzip(second), vec![0; 100]].concat();
    assert_eq!(values(file, RESPONSE), RESPONSE_VALUES);
}

#[test]
fn damage_is_an_error_and_never_a_shorter_trace() {
    let file = gzip(PLAIN);
    for length in 2..file.len() {
        assert_refused(&file[..length], "t: the gzip data stops early");
    }
    let mut wrong_checksum = file.clone();
    wrong_checksum[file.len() - 5] ^= 1;
    assert_refused(wrong_checksum, "the gzip data is damaged");
    assert_refused(
        [&file, &b"9,1,0\n9,1,0\n"[..]].concat(),
        "the gzip data is damaged",
    );
    assert_refused(gzip(file), "compressed twice");
}

#[test]
fn unpacking_stops_at_the_limit() {
    let limited = |bytes: usize| {
        let options = ReadOptions {
            max_input: InputLimit(bytes as u64),
            ..ReadOptions::default()
        };
        values_with(gzip(PLAIN), RESPONSE, options)
    };
    assert_eq!(limited(PLAIN.len()).unwrap(), RESPONSE_VALUES);
    assert_eq!(
        limited(PLAIN.len() - 1).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn an_endless_stream_stops_at_the_limit_and_names_the_folder() {
    let error = Source::spool("pipe".into(), io::repeat(b'1'), InputLimit(20 << 20)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    let message = error.to_string();
    assert!(message.starts_with("pipe: the input is past the limit of 20 MiB"));
    assert!(message.contains("--max-input"));
    assert!(message.contains(&std::env::temp_dir().display().to_string()));
}

#[test]
fn a_long_stream_comes_back_whole_from_its_temporary_file() {
    let bytes = b"0123456".repeat(3 << 20);
    let source = Source::spool("pipe".into(), &bytes[..], InputLimit::default()).unwrap();
    assert!(source.bytes().is_none());
    let mut back = Vec::new();
    source.raw().unwrap().read_to_end(&mut back).unwrap();
    assert!(back == bytes);
}
