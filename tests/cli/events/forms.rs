//! Every way to write or pack the same events reads alike.

use chebdpd::EventReader;

use super::files::{madgraph, scatterings, weighted};
use super::{Job, pack, read, weights};

fn plain() -> String {
    weighted(&scatterings(1, 3), &[2.0; 3])
}

fn legal_forms() -> Vec<String> {
    let changes = [
        ("<event>", "<event\n note='a > b' other = \"it's /\">"),
        ("</event>", "</event\n>"),
        ("<event>", "<event><!-- </event> 1 2 <event> -->"),
        ("<event>", "<event><weight name='w'>7.0</weight><flag/>"),
        ("<event>", "<?note <event> ?><event>\n# 1 < 2\n"),
        ("</event>", "<!-- #pdf 1 1 0.5 0.5 30 1 1 --><![CDATA[ </event> ]]></event>"),
        ("</event>", "<rwgt/></event>"),
        (" 3 1 ", " 3 <!-- particles --> <![CDATA[1]]> "),
        ("<init>", "<header/><init><generator name='a'>1.0</generator>"),
        ("<init>", "<header><initrwgt /></header><init>"),
        ("<init>", "<header><own><init>11 -11 45 45</init></own></header><init>"),
        ("<init>", "<header><init>"),
        ("<Les", "\u{feff}<?xml version='1.0'?>\n<!DOCTYPE LesHouchesEvents>\n<Les"),
        ("event>", "lhe:event>"),
        (">\n", ">"),
        ("\n", " "),
        ("\n", "\r"),
        ("\n", "\r\n"),
        ("9.\n", "9.&#13;&#xA;"),
        ("e+", "D+"),
        ("e-", "d-"),
        ("e+", "E"),
        (" ", "\t"),
    ];
    changes.iter().map(|(old, new)| plain().replace(old, new)).collect()
}

#[test]
fn every_legal_form_gives_the_same_events() {
    let expected = read(plain()).unwrap();
    assert_eq!(expected.len(), 3);
    for text in legal_forms() {
        assert_ne!(text, plain());
        assert_eq!(read(&text), Ok(expected.clone()), "{text}");
    }
    let wide = plain().encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    assert_eq!(read(pack(&wide)), Ok(expected));
}

#[test]
fn every_legal_form_gains_its_weights_and_stays_an_event_file() {
    let job = Job::new(&[&plain(), &madgraph(&scatterings(2, 3))]);
    let expected = weights("chebdpd", &job.run("a.lhe b.lhe -o -").unwrap().0);
    for text in legal_forms() {
        job.put("a.lhe", text.as_bytes());
        job.run("a.lhe b.lhe -o out.lhe").unwrap();
        let output = String::from_utf8(job.get("out.lhe")).unwrap();
        assert_eq!(weights("chebdpd", &output), expected, "{output}");
        assert_eq!(read(&output), read(plain()), "{output}");
        assert_eq!(output.matches("<initrwgt").count(), 1, "{output}");
        assert_eq!(output.matches("<rwgt").count(), 3, "{output}");
    }
}

#[test]
fn the_reader_gives_the_whole_header_and_record() {
    let text = plain()
        .replace("-4 1\n", "-4 2\n 3.5 0.5 7 12\n")
        .replace("0. 9.\n", "0.25 -1.\n")
        .replace("7.5e-03", "*******");
    let job = Job::new(&[&text]);
    let reader = EventReader::open(job.0.path().join("a.lhe")).unwrap();
    let header = reader.header();
    assert_eq!(header.beams.map(|b| (b.pid, b.energy, b.pdf_set)), [(2212, 6500.0, 10042); 2]);
    assert_eq!(header.weight_strategy, -4);
    let processes: Vec<_> =
        header.processes.iter().map(|p| (p.id, p.cross_section, p.error)).collect();
    assert_eq!(processes, [(12, 3.5, 0.5), (1, 1.1e4, 20.0)]);

    let event = &read(&text).unwrap()[0];
    assert_eq!((event.process, event.weight, event.alphas), (1, 2.0, 0.13));
    assert!(event.alpha_qed.is_nan());
    assert_eq!(event.scatterings[0].spins, [-1.0; 2]);
    let boson = event.particles[2];
    assert_eq!((boson.pid, boson.status, boson.colors, boson.lifetime), (24, 1, [501, 0], 0.25));
}

#[test]
fn gzip_may_be_padded_but_not_damaged() {
    let text = plain();
    let packed = pack(text.as_bytes());
    let members = <[_; 2]>::from(text.as_bytes().split_at(500)).map(pack);
    for bytes in [
        [&packed[..], &vec![0; 100_000]].concat(),
        [&packed[..], b"\n"].concat(),
        [&pack(b"")[..], &members[0], &[0; 7], &members[1], &[0]].concat(),
        pack(&packed),
    ] {
        assert_eq!(read(bytes), read(&text));
    }
    for length in 2..packed.len() {
        assert!(read(&packed[..length]).unwrap_err().to_string().contains("gzip"), "{length}");
    }
    // The checksum names the cause even where the text is nonsense.
    let mut damaged = pack(text.replace(" 3 1 ", " x 1 ").repeat(200).as_bytes());
    *damaged.iter_mut().nth_back(5).unwrap() ^= 1;
    assert!(read(damaged).unwrap_err().to_string().contains("checksum"));
}

#[test]
fn the_unused_end_of_the_second_file_is_checked() {
    let job = Job::new(&[&plain()]);
    let mut packed = pack(madgraph(&scatterings(2, 2000)).as_bytes());
    job.put("b.gz", &packed);
    assert!(job.run("a.lhe b.gz -o -").unwrap().1.contains("b.gz has more events"));
    job.put("b.gz", &packed[..packed.len() - 100]);
    job.refuses("a.lhe b.gz -o out.lhe", "gzip data are damaged");
    *packed.iter_mut().nth_back(5).unwrap() ^= 1;
    job.put("b.gz", &packed);
    job.refuses("a.lhe b.gz -o out.lhe", "checksum");
}
