//! Traces shaped like users' files: a vehicle's sensors, a service's log, and a bus's waveform.

use std::io::{self, Write};

use jiff::Timestamp;

use super::Dice;

pub const SENSOR_RULE: &str = "G (speed > 100 -> F[0,5] (rpm < 4000 & temp < 85))";
pub const JSON_RULE: &str = r#"G (event == "request" -> F[0,500ms] event == "response")"#;
pub const LOG_RULE: &str = "G (request -> F[0,500] response)";
pub const BUS_RULE: &str = "G (valid -> F[0,30] ready)";

/// One request in this many is never answered.
const LOST_ONE_IN: u64 = 10_000;
/// 1 January 2026, in milliseconds since 1970.
const LOG_START: i64 = 1_767_225_600_000;
pub const BUSES: u64 = 20;

/// Nine columns of decimals, integers and text, every 10 ms.
pub fn sensors(rows: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut dice = Dice(3);
    let mut speed: f64 = 60.0;
    writeln!(out, "time,speed,rpm,temp,oil,amps,volts,lane,state")?;
    for row in 0..rows {
        speed = dice.around(speed, 0.7).clamp(0.0, 135.0);
        let rpm = dice.around(900.0 + 28.0 * speed, 70.0);
        let temp = dice.around(81.0, 5.0);
        let oil = dice.around(2.5, 1.0);
        let amps = dice.around(11.0, 4.0);
        let volts = dice.around(13.0, 0.4);
        let lane = 1 + dice.below(3);
        let state = if speed < 3.0 { "stop" } else { "moving" };
        write!(out, "{}.{:02},{speed:.3},{rpm:.1},", row / 100, row % 100)?;
        writeln!(
            out,
            "{temp:.2},{oil:.4},{amps:.3},{volts:.3},{lane},{state}"
        )?;
    }
    Ok(())
}

/// A request or a response.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Message {
    milliseconds: i64,
    is_response: bool,
    id: usize,
}

/// About `rows` interleaved messages, in order of time.
fn messages(rows: usize) -> Vec<Message> {
    let mut dice = Dice(4);
    let mut messages = Vec::with_capacity(rows);
    let mut sent = 0;
    for id in 0..rows / 2 {
        sent += dice.below(5) as i64;
        messages.push(Message {
            milliseconds: sent,
            is_response: false,
            id,
        });
        if dice.below(LOST_ONE_IN) > 0 {
            let milliseconds = sent + 1 + dice.below(450) as i64;
            messages.push(Message {
                milliseconds,
                is_response: true,
                id,
            });
        }
    }
    messages.sort();
    messages
}

/// JSON Lines with ISO dates, in which requests and responses have different keys.
pub fn requests_as_json(rows: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut dice = Dice(5);
    for message in messages(rows) {
        let time = Timestamp::from_millisecond(LOG_START + message.milliseconds).unwrap();
        write!(
            out,
            r#"{{"time":"{time:.3}","host":"web-{}","#,
            dice.below(4)
        )?;
        if message.is_response {
            write!(
                out,
                r#""event":"response","code":200,"size":{},"#,
                dice.below(90_000)
            )?;
        } else {
            write!(
                out,
                r#""event":"request","route":"/items/{}","#,
                dice.below(500)
            )?;
        }
        writeln!(out, r#""id":"q{:07}"}}"#, message.id)?;
    }
    Ok(())
}

/// The same messages as an event log, with the id as each event's argument.
pub fn requests_as_log(rows: usize, out: &mut dyn Write) -> io::Result<()> {
    for message in messages(rows) {
        let event = if message.is_response {
            "response"
        } else {
            "request"
        };
        writeln!(out, "@{} {event}({})", message.milliseconds, message.id)?;
    }
    Ok(())
}

/// A clock, a handshake and 32-bit buses, of which three change in each cycle.
pub fn bus(cycles: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut dice = Dice(6);
    let code = |bus: u64| char::from(b'a' + bus as u8);
    writeln!(out, "$timescale 1ns $end\n$scope module top $end")?;
    writeln!(out, "$var wire 1 ! clk $end")?;
    writeln!(out, "$var wire 1 % valid $end\n$var wire 1 & ready $end")?;
    for bus in 0..BUSES {
        writeln!(out, "$var wire 32 {} word{bus} [31:0] $end", code(bus))?;
    }
    writeln!(out, "$upscope $end\n$enddefinitions $end\n#0\n0!\n0%\n0&")?;
    for bus in 0..BUSES {
        writeln!(out, "b0 {}", code(bus))?;
    }
    for cycle in 0..cycles {
        writeln!(out, "#{}\n1!", 10 * cycle + 5)?;
        writeln!(out, "{}%\n{}&", dice.below(2), dice.below(2))?;
        let first = dice.below(BUSES - 2);
        for bus in first..first + 3 {
            writeln!(out, "b{:b} {}", dice.below(1 << 32), code(bus))?;
        }
        writeln!(out, "#{}\n0!", 10 * cycle + 10)?;
    }
    Ok(())
}
