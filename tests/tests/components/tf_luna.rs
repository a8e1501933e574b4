//! The driver of a real sheet. The corpus is not part of the repository, so this runs only beside it.

use std::path::PathBuf;

use xtce_codegen::Builder;
use xtce_tests::{Crate, root};

const PROGRAM: &str = r#"
include!("sheet.rs");

use com::n7space::tf_luna::interfaces::{TfLunaInterfaceType, TfLunaReturnInterfaceType};
use com::n7space::tf_luna::{TfLunaData, TfLunaDataFrameErr};
use com::n7space::tf_luna_component::tf_luna_driver::{Ports, TfLunaDriver};
use com::n7space::uart_hwas::interfaces::{UartHwasInterfaceType, UartHwasInterfaceTypeListener};
use com::n7space::uart_hwas::{UartHwas, UartHwasConfig};
use xtce_runtime::components::{Error, Reply};

struct Board;

impl UartHwasInterfaceType for Board {
    fn init_uart_cmd(&mut self, config: &UartHwasConfig) -> Result<Reply<UartHwas>, Error> {
        println!("uart {}", config.m_instance.to_raw());
        Ok(Reply::Done(UartHwas { m_irq_number: 44, ..Default::default() }))
    }
    fn read_byte_async_cmd(&mut self, uart: &UartHwas) -> Result<(), Error> {
        Ok(println!("listening on {}", uart.m_irq_number))
    }
    fn send_byte_async_cmd(&mut self, _: &UartHwas, byte: u8) -> Result<(), Error> {
        Ok(println!("sent {byte}"))
    }
}

impl TfLunaReturnInterfaceType for Board {
    fn read_data_cmd(&mut self, data: &TfLunaData) -> Result<(), Error> {
        Ok(println!("distance {} strength {} temperature {}", data.m_distance, data.m_strength, data.m_temp))
    }
    fn error_read_data_cmd(&mut self, error: TfLunaDataFrameErr) -> Result<(), Error> {
        Ok(println!("error {}", error.to_raw()))
    }
}

impl Ports for Board {
    fn uart_hwas(&mut self) -> impl UartHwasInterfaceType { self }
    fn tf_luna_return(&mut self) -> impl TfLunaReturnInterfaceType { self }
}

fn main() -> Result<(), Error> {
    let mut driver = TfLunaDriver::new(Board);
    assert_eq!(driver.tf_luna().init_tf_luna_cmd()?, Reply::Done(()));
    // The last byte is the low byte of the sum of the others, 0x21b.
    let frame = [0x59, 0x59, 0x2c, 0x01, 0xe8, 0x03, 0x48, 0x09, 0x1b];
    let mut damaged = frame;
    damaged[2] = 0x2d;
    for byte in [&[0x00][..], &frame, &damaged, &frame].concat() {
        driver.uart_hwas().on_read_byte_async_cmd(byte)?;
    }
    Ok(())
}
"#;

#[test]
fn a_frame_fed_byte_by_byte_gives_its_distance() {
    let corpus =
        std::env::var_os("XTCE_CORPUS").map_or_else(|| root().join("../shared/corpus"), PathBuf::from);
    let sheet = corpus.join("seds/n7-tfluna/TfLunaComponent.xml");
    if !sheet.exists() {
        eprintln!("skipped: there is no {}", sheet.display());
        return;
    }
    let user = Crate::with("2021", "xtce-runtime.features = ['components']");
    user.write("src/sheet.rs", Builder::new().input(sheet).components(true).generate().unwrap().source);
    user.write("src/main.rs", PROGRAM);
    let reading = "distance 300 strength 1000 temperature 2376";
    let printed = user.cargo(&["run", "-q"]).unwrap_or_else(|printed| panic!("{printed}"));
    // The errors are the sheet's labels for a missing header and a wrong checksum.
    assert_eq!(
        printed.lines().collect::<Vec<_>>(),
        ["uart 2", "listening on 44", "error 0", reading, "error 2", reading]
    );
}
