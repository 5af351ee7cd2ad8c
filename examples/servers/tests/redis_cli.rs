//! Runs the Redis example on a port that the system chooses, and talks to it with the real `redis-cli`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

struct Server {
    process: Child,
    address: SocketAddr,
}

impl Server {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_redis"));
        let mut process = command.arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, address: line.strip_prefix("listening on ").unwrap().parse().unwrap() }
    }

    /// What `redis-cli` prints when it is given `arguments`, and `input` on its standard input.
    fn cli(&self, arguments: &[&str], input: &[u8]) -> Vec<u8> {
        let (host, port) = (self.address.ip().to_string(), self.address.port().to_string());
        let mut command = Command::new("redis-cli");
        command.args(["-h", &host, "-p", &port]).args(arguments);
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut client = spawned.expect("this test needs `redis-cli` on the PATH");
        client.stdin.take().unwrap().write_all(input).unwrap();
        client.wait_with_output().unwrap().stdout
    }

    fn connect(&self) -> TcpStream {
        let socket = TcpStream::connect(self.address).unwrap();
        socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        socket.set_nodelay(true).unwrap();
        socket
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

#[test]
fn it_answers_ping_set_and_get() {
    let server = Server::start();
    for (command, expected) in [
        (&["PING"][..], "PONG"),
        (&["ping", "two\r\nlines"], "\"two\\r\\nlines\""),
        (&["GET", "key"], "(nil)"),
        (&["SET", "key", "$3"], "OK"),
        (&["GET", "key"], "\"$3\""),
        (&["SET", "", ""], "OK"),
        (&["GET", ""], "\"\""),
        (&["GET"], "(error) ERR wrong number of arguments"),
        (&["NOPE"], "(error) ERR unknown command 'NOPE'"),
    ] {
        let output = server.cli(&[&["--no-raw"], command].concat(), b"");
        assert_eq!(String::from_utf8_lossy(&output).trim_end(), expected, "{command:?}");
    }
}

#[test]
fn one_connection_carries_many_commands() {
    assert_eq!(Server::start().cli(&[], b"SET a 1\nPING\nGET a\n"), b"OK\nPONG\n1\n");
}

#[test]
fn a_binary_value_may_span_many_reads() {
    let (server, mut rng) = (Server::start(), fastrand::Rng::with_seed(0));
    let value: Vec<u8> = (0..3_000_000).map(|_| rng.u8(..)).collect();
    assert_eq!(server.cli(&["-x", "SET", "big"], &value), b"OK\n");
    assert!(server.cli(&["GET", "big"], b"") == [&value[..], b"\n"].concat());
}

#[test]
fn a_client_that_pauses_inside_a_command_holds_up_no_other() {
    let server = Server::start();
    let mut slow = server.connect();
    slow.write_all(b"*2\r\n$4\r\nPING\r\n$2\r\nh").unwrap();
    assert_eq!(server.cli(&["PING"], b""), b"PONG\n");
    slow.write_all(b"i\r\n").unwrap();
    let mut reply = [0; 8];
    slow.read_exact(&mut reply).unwrap();
    assert_eq!(&reply, b"$2\r\nhi\r\n");
}

#[test]
fn bad_input_gets_one_line_that_names_the_cause() {
    let server = Server::start();
    for (input, cause) in [
        ("\n", "1:1: unexpected character"),
        ("$1\r\na\r\n", "expected an array"),
        ("*1\r\n$1\r\nab\r\n", "2:1: this is not valid as bulk string"),
        ("*2\r\n$1\r\na\r\n", "the input ends inside a command"),
    ] {
        let (mut socket, mut reply) = (server.connect(), String::new());
        socket.write_all(input.as_bytes()).unwrap();
        socket.shutdown(Shutdown::Write).unwrap();
        socket.read_to_string(&mut reply).unwrap();
        assert!(reply.starts_with(&format!("-ERR Protocol error: {cause}")), "{reply}");
        assert_eq!(reply.lines().count(), 1, "{reply}");
    }
}
