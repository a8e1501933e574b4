"""Prints the bytes in protocols.rs, from packages that know nothing of this project.

    pip install spacepackets pyubx2 pymavlink cantools
"""

import binascii

import cantools
from pymavlink.dialects.v20 import common as mavlink
from pyubx2 import GET, POLL, SET, UBXMessage
from spacepackets import cfdp
from spacepackets.ccsds import tm_frame
from spacepackets.cfdp import pdu
from spacepackets.cfdp.pdu.file_data import FileDataParams
from spacepackets.ecss import PusTc, PusTm
from spacepackets.util import ByteFieldU8, ByteFieldU16, ByteFieldU32

DBC = """VERSION ""
BO_ 496 Motor: 8 ECU
 SG_ Enabled : 0|1@1+ (1,0) [0|1] "" ECU
 SG_ Gear : 1|3@1+ (1,0) [0|7] "" ECU
 SG_ Torque : 4|13@1- (1,0) [-4096|4095] "Nm" ECU
 SG_ Speed : 17|15@1+ (0.5,0) [0|16383.5] "rpm" ECU
 SG_ Temperature : 32|10@1+ (0.25,-40) [-40|215.75] "degC" ECU
 SG_ Odometer : 44|20@1+ (1,0) [0|1048575] "km" ECU
"""


def show(name: str, data: bytes | bytearray) -> None:
    print(f"{name}: {bytes(data).hex()}")


def pus() -> None:
    show("PUS TC", PusTc(17, 1, apid=0x73, app_data=b"\x01\x02\x03", seq_count=25, source_id=0x0102).pack())
    stamp = bytes([0x40, 0x5A, 0x2B, 0, 0x12, 0x34, 0x56])
    report = PusTm(
        3, 25, timestamp=stamp, source_data=b"\xca\xfe", apid=0x73, seq_count=7, message_counter=9, destination_id=5
    )
    show("PUS TM", report.pack())


def cfdp_pdus() -> None:
    mode = cfdp.TransmissionMode
    wide = cfdp.PduConfig(ByteFieldU16(0x0102), ByteFieldU16(0x0304), ByteFieldU32(0x0A0B0C0D), mode.UNACKNOWLEDGED)
    wide.file_flag = cfdp.LargeFileFlag.LARGE
    wide.crc_flag = cfdp.CrcFlag.WITH_CRC
    show("CFDP file data", pdu.FileDataPdu(wide, FileDataParams(b"hello", 0x1_0000_0002, None)).pack())
    narrow = cfdp.PduConfig(ByteFieldU8(1), ByteFieldU8(2), ByteFieldU8(3), mode.ACKNOWLEDGED)
    show("CFDP EOF", pdu.EofPdu(narrow, b"\xde\xad\xbe\xef", 1000).pack())


def frames() -> None:
    for ocf in (b"\x01\x04\x00\x2a", None):
        status = tm_frame.TransferFrameDataFieldStatus(False, False, False, 3, 0)
        header = tm_frame.TmFramePrimaryHeader(tm_frame.MasterChannelId(0, 0x1AB), 5, ocf is not None, 17, 33, status)
        data = bytes(range(4 if ocf else 8))
        # The package leaves the CRC to its caller.
        body = tm_frame.TmTransferFrame(16, header, None, data, ocf, b"\0\0").pack()[:-2]
        show("TM frame", body + binascii.crc_hqx(body, 0xFFFF).to_bytes(2, "big"))


def ubx() -> None:
    position = UBXMessage(
        "NAV", "NAV-POSLLH", GET, iTOW=403_200_000, lon=-2.25, lat=53.5, height=75_000, hMSL=26_500, hAcc=1200, vAcc=1900
    )
    show("UBX NAV-POSLLH", position.serialize())
    show("UBX CFG-RATE", UBXMessage("CFG", "CFG-RATE", SET, measRate=200, navRate=1, timeRef=1).serialize())
    show("UBX MON-VER poll", UBXMessage("MON", "MON-VER", POLL).serialize())


def mavlink_2() -> None:
    link = mavlink.MAVLink(None, srcSystem=1, srcComponent=200)
    link.seq = 42
    show("MAVLink HEARTBEAT", link.heartbeat_encode(2, 3, 0x51, 0x01020304, 4).pack(link))
    attitude = link.attitude_encode(1000, 0.5, -0.25, 1.5, 0, 0, 0)
    show("MAVLink ATTITUDE", attitude.pack(link))
    link.signing.secret_key, link.signing.sign_outgoing = bytes(32), True
    link.signing.link_id, link.signing.timestamp = 7, 0x010203040506
    show("MAVLink signed", attitude.pack(link))


def can() -> None:
    signals = {"Enabled": 1, "Gear": 5, "Torque": -1234, "Speed": 3000.5, "Temperature": 85.25, "Odometer": 0xABCDE}
    show("CAN", cantools.database.load_string(DBC, "dbc").encode_message("Motor", signals))


for protocol in (pus, cfdp_pdus, frames, ubx, mavlink_2, can):
    protocol()
