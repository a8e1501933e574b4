//! The space packet splitter. A packet's length field is its bytes less 7.

use xtce_runtime::stream::{PacketSplitter, StreamError};

fn packet(apid: u8, len: usize) -> Vec<u8> {
    let [high, low] = u16::try_from(len - 7).unwrap().to_be_bytes();
    [0x08, apid, 0xc0, 0, high, low].into_iter().chain((0..len - 6).map(|at| at as u8)).collect()
}

type Split = Vec<Result<Vec<u8>, StreamError>>;

/// What the input gives and the bytes skipped, which must be the same in pieces of any size.
fn split(splitter: &PacketSplitter<Vec<u8>>, input: &[u8]) -> (Split, u64) {
    let run = |size: usize| {
        let (mut splitter, mut found) = (splitter.clone(), Vec::new());
        for mut piece in input.chunks(size) {
            while let Some(packet) = splitter.next_packet(&mut piece) {
                found.push(packet.map(<[u8]>::to_vec));
            }
            assert!(piece.is_empty());
        }
        found.extend(splitter.finish().err().map(Err));
        (found, splitter.skipped_bytes())
    };
    let whole = run(usize::MAX);
    (1..20).for_each(|size| assert_eq!(run(size), whole, "in pieces of {size}"));
    whole
}

#[test]
fn the_shortest_and_the_longest_packets_are_split() {
    let packets = [packet(1, 7), packet(2, 65_542), packet(3, 8)];
    let splitter = PacketSplitter::new(vec![0; PacketSplitter::MAX_PACKET_LEN]);
    assert_eq!(split(&splitter, &packets.concat()), (packets.map(Ok).to_vec(), 0));
}

#[test]
fn a_packet_that_is_too_long_or_cut_short_is_an_error_in_its_place() {
    let splitter = PacketSplitter::new(vec![0; 10]);
    let input = [packet(1, 10), packet(2, 11), packet(3, 7), packet(4, 9)].concat();
    let expected = [
        Ok(packet(1, 10)),
        Err(StreamError::PacketTooLong { position: 10, len: 11 }),
        Ok(packet(3, 7)),
        Err(StreamError::PacketCutShort { position: 28, needed: 9, got: 8 }),
    ];
    assert_eq!(split(&splitter, &input[..36]).0, expected);
    assert_eq!(
        split(&splitter, &input[..5]).0,
        [Err(StreamError::PacketCutShort { position: 0, needed: 6, got: 5 })]
    );
}

#[test]
fn a_filter_finds_packets_again_after_garbage() {
    let splitter = PacketSplitter::with_filter(vec![0; 16], |header| header[0] == 0x08 && header[2] == 0xc0);
    let input = [vec![0xff; 9], packet(1, 8), vec![0x08], packet(2, 9), packet(3, 17)].concat();
    let too_long = Err(StreamError::PacketTooLong { position: 27, len: 17 });
    assert_eq!(split(&splitter, &input), (vec![Ok(packet(1, 8)), Ok(packet(2, 9)), too_long], 10));
}
