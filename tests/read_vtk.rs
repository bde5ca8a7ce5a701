//! One-dimensional VTK files, as VTK and MFEM wrote them.

mod common;

use common::*;
use siac_lab::{Error, ErrorKind, ReadOptions, Reading, Selection, piece_names, read_selection};

fn file(name: &str) -> Vec<u8> {
    fixture(&format!("vtk/{name}"))
}

fn read(bytes: impl AsRef<[u8]>, variable: Option<&str>) -> Result<Reading, Error> {
    let mut selection = Selection::default();
    selection.variable = variable.map(String::from);
    read_selection(bytes.as_ref(), &ReadOptions::default(), &selection)
}

/// In cell `i`, the small files hold `x^2 + i`.
fn assert_holds_parabolas(reading: &Reading) {
    let edges = [0.0, 0.25, 0.375, 0.75, 1.0];
    assert_eq!((reading.field.degree(), reading.field.edges()), (2, &edges[..]));
    for (i, modes) in reading.field.modes().chunks(3).enumerate() {
        let (x, half) = (0.5 * (edges[i] + edges[i + 1]), 0.5 * (edges[i + 1] - edges[i]));
        assert_close(
            modes,
            &[i as f64 + x * x + half * half / 3.0, 2.0 * x * half, 2.0 * half * half / 3.0],
            1e-14,
        );
    }
}

#[test]
fn every_encoding_holds_the_same_field() {
    for name in [
        "line_inline.vtu",
        "line_inline_zlib_h64.vtu",
        "line_raw_lz4.vtu",
        "line_base64_zlib.vtu",
        "line_subdivided.vtu",
        "line_42.vtk",
        "line_42_binary.vtk",
        "line_51_binary.vtk",
    ] {
        assert_holds_parabolas(&read(file(name), None).unwrap_or_else(|error| panic!("{name}: {error}")));
        assert_close(&read(file(name), Some("flow rate:1")).unwrap().field.modes()[..2], &[0.125; 2], 1e-15);
        assert_eq!(read(file(name), Some("number")).unwrap().field.modes().last(), Some(&-3.0));
        assert_eq!(read(file(name), Some("flow rate")).unwrap_err().kind(), ErrorKind::Ambiguous);
        assert_refused(read(file(name), Some("p")), &["no variable \"p\"", "\"flow rate:0\""]);
        assert!(read(&file(name)[..file(name).len() / 3], None).is_err());
    }
}

#[test]
fn the_error_is_the_one_that_the_writer_measured() {
    for (name, expected, has_few_digits) in [
        ("vtk_line20_p2_bigendian_raw.vtu", 6.8975371996e-5, false),
        ("vtk_line20_p2_legacy51.vtk", 6.8975371996e-5, false),
        // From NumPy's fit at the six-digit positions in the file.
        ("mfem_line20_p3_ascii.vtu", 1.91434e-6, true),
    ] {
        let Reading { field, warnings, .. } = read(file(name), None).unwrap();
        let square = |i: usize| {
            let (cell, z) = (i / 2000, (i % 2000) as f64 / 1000.0 - 0.9995);
            let legendre = [1.0, z, 1.5 * z * z - 0.5, 2.5 * z * z * z - 1.5 * z];
            let modes = field.modes().chunks(field.degree() + 1).nth(cell).unwrap();
            let value: f64 = modes.iter().zip(legendre).map(|(mode, p)| mode * p).sum();
            (value - (std::f64::consts::TAU * (i as f64 + 0.5) / 40_000.0).sin()).powi(2)
        };
        assert_close(&[((0..40_000).map(square).sum::<f64>() / 40_000.0).sqrt() / expected], &[1.0], 2e-5);
        assert_eq!(!warnings.is_empty(), has_few_digits, "{name}");
    }
}

fn parallel(sources: &[&str]) -> String {
    let pieces: String = sources.iter().map(|source| format!("<Piece Source=\"{source}\"/>")).collect();
    format!("<VTKFile type=\"PUnstructuredGrid\"><PUnstructuredGrid>{pieces}</PUnstructuredGrid></VTKFile>")
}

#[test]
fn pieces_are_joined_and_stay_in_their_folder() {
    let (list, contents) =
        (parallel(&["piece_0.vtu", "piece_1.vtu"]), [file("piece_0.vtu"), file("piece_1.vtu")]);
    let mut selection = Selection::default();
    selection.pieces =
        piece_names(list.as_bytes()).unwrap().into_iter().zip(contents.iter().map(Vec::as_slice)).collect();
    assert_holds_parabolas(&read_selection(list.as_bytes(), &ReadOptions::default(), &selection).unwrap());
    assert_refused(read(list, None), &["\"piece_0.vtu\" is missing"]);
    for source in ["../a.vtu", "b/../../a.vtu", "/a.vtu", "..\\a.vtu", "C:\\a.vtu", "file:a.vtu"] {
        assert_refused(piece_names(parallel(&[source]).as_bytes()), &["outside the folder"]);
    }
}

#[test]
fn faults_are_named() {
    let text = String::from_utf8(file("mfem_line20_p3_ascii.vtu")).unwrap();
    let changed = |from: &str, to: &str| text.replacen(from, to, 1);
    for (faulty, parts) in [
        (changed("Points=\"80\"", "Points=\"81\""), ["points", "240 of its 243"]),
        (changed("Points=\"80\"", "Points=\"99999999999\""), ["limit", "numbers"]),
        (changed("0 3 1 2", "0 80 1 2"), ["Cell 0", "point 80"]),
        (changed("0.05 0 0", "0.06 0 0"), ["Cell 1", "overlap"]),
        (changed("0.05 0 0", "nan 0 0"), ["Cell 0", "not finite"]),
        (changed("68\n68", "12\n68"), ["Cell 0", "type 12"]),
        (changed("<Points>", "<Points"), ["Line 4", "damaged"]),
        (changed("\"UnstructuredGrid", "\"ImageData"), ["ImageData", ".vtu"]),
        (format!("<!DOCTYPE a [<!ENTITY b \"c\">]>{text}"), ["Line 1", "entities"]),
    ] {
        assert_refused(read(faulty, None), &parts);
    }
    // One block that claims to inflate to 4 GB.
    let claim = text.replacen(" byte_order", " compressor=\"vtkZLibDataCompressor\" byte_order", 1);
    let refusal =
        read(claim.replacen("format=\"ascii\">", "format=\"binary\">AQAAAP////8AAAAABAAAAA==", 1), None)
            .unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit, "{refusal}");
}
