//! What `-o` may replace, and what it leaves behind.

use std::io::Write;
use std::process::Stdio;

use super::files::{pythia, scatterings};
use super::{Job, pack, weights};

fn doubles(count: usize) -> String {
    pythia(&scatterings(1, count), &scatterings(2, count), 9e5)
}

#[test]
fn only_an_event_file_is_replaced() {
    let input = doubles(2);
    let job = Job::new(&[&input]);
    let archive = [b"a.lhe", &[0; 507][..], input.as_bytes()].concat();
    for other in [
        pack(&archive),
        archive,
        pack(b"notes"),
        b"\x1f\x8b broken".into(),
        b"PK\x03\x04 arrays".into(),
        b"BZh91AY".into(),
        b"<?xml version='1.0'?><svg><!-- <LesHouchesEvents> --></svg>".into(),
        b"<html><LesHouchesEvents></html>".into(),
        b"print('<LesHouchesEvents>')".into(),
    ] {
        job.put("old", &other);
        job.refuses("a.lhe -o old", "not an event file");
        assert_eq!(job.get("old"), other);
    }
    for events in [pack(input.as_bytes()), input.as_bytes()[..100].into(), Vec::new()] {
        job.put("old", &events);
        job.run("a.lhe -o old").unwrap();
        assert_eq!(weights("chebdpd", str::from_utf8(&job.get("old")).unwrap()).len(), 2);
    }
    std::fs::hard_link(job.0.path().join("a.lhe"), job.0.path().join("twin.lhe")).unwrap();
    job.refuses("a.lhe -o twin.lhe", "it is an input");
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    for count in [1, 500] {
        let job = Job::new(&[&doubles(count)]);
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let done = job.command("a.lhe -o -").stdout(writer).output().unwrap();
        assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_leaves_no_file() {
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    let job = Job::new(&[]);
    let input = doubles(500);
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGKILL] {
        let mut command = job.command("- -o out.lhe");
        // A shell has its background jobs ignore INT, and their children inherit that.
        // SAFETY: `signal` may be called between fork and exec.
        unsafe {
            command.pre_exec(|| {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                Ok(())
            });
        }
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        // This is more than a pipe holds, so the command is at work once it has been written.
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(input.as_bytes()).unwrap();
        // SAFETY: the process is our own child, which has not been waited for.
        unsafe { libc::kill(child.id() as i32, signal) };
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(job.0.path().read_dir().unwrap().count(), 1);
    }
}
