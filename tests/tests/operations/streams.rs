//! Frame synchronisation, PCM codes, custom streams and segments. Bits are written as text.

use xtce_codegen::Builder;
use xtce_runtime::stream::{
    FixedFraming, FlagFraming, Framing, Pcm, PcmCode, PcmDecoder, Stream, StreamError, SyncCounts, SyncState,
    Synchronizer,
};
use xtce_runtime::{Bits, Segment, Unpack};
use xtce_tests::{generate, hex};

xtce_derive::include_database!("db/operations/streams.xml", operations);
use link::streams::{ATTACHED, DOWNLINK, HDLC, MASKED, Scrambled, TOLERANT, ZEROS};
use link::{AnyMinor, Status, Transfer, segments};

const MARKER: u32 = 0x1acf_fc1d;
const FLAG: &str = "01111110";

fn binary(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:08b}")).collect()
}

fn complement(bits: &str) -> String {
    bits.chars().map(|bit| if bit == '0' { '1' } else { '0' }).collect()
}

fn bytes_of(bits: &str) -> Vec<u8> {
    let byte =
        |bits: &[u8]| u8::from_str_radix(&format!("{:0<8}", str::from_utf8(bits).unwrap()), 2).unwrap();
    bits.as_bytes().chunks(8).map(byte).collect()
}

fn marked(marker: u32, count: u8) -> String {
    format!("{marker:032b}{count:08b}01010101")
}

fn frames(counts: impl IntoIterator<Item = u8>) -> String {
    counts.into_iter().map(|count| marked(MARKER, count)).collect()
}

#[derive(Debug, PartialEq)]
struct Outcome {
    frames: Vec<(u64, String)>,
    state: SyncState,
    counts: SyncCounts,
}

impl Outcome {
    fn bits(&self) -> Vec<&str> {
        self.frames.iter().map(|(_, bits)| bits.as_str()).collect()
    }

    /// The `COUNT` of each frame.
    fn numbers(&self) -> Vec<u8> {
        self.frames.iter().map(|(_, bits)| Transfer::unpack(&bytes_of(bits)).unwrap().count).collect()
    }
}

/// Runs the whole input through, in pieces of many sizes, which must all give the same.
#[track_caller]
fn receive(stream: Stream, levels: &str) -> Outcome {
    let levels = levels.replace(' ', "");
    let bytes = bytes_of(&levels);
    let run = |size: usize| {
        let mut synchronizer = Synchronizer::new(stream, vec![0xff; stream.min_buffer_len().max(4)]).unwrap();
        let mut frames = Vec::new();
        for start in (0..levels.len()).step_by(size) {
            let mut piece = Bits::new(&bytes, start, size.min(levels.len() - start)).unwrap();
            while let Some(frame) = synchronizer.next_frame(&mut piece) {
                let bits = binary(frame.bytes)[..frame.bit_len].to_owned();
                assert_eq!(bytes_of(&bits), frame.bytes, "a last byte is filled with zeros");
                frames.push((frame.position, bits));
            }
            assert!(piece.is_empty());
        }
        let state = synchronizer.state();
        synchronizer.finish();
        Outcome { frames, state, counts: synchronizer.counts() }
    };
    let whole = run(usize::MAX);
    for size in [1, 3, 8, 47, 48, 49, 200] {
        assert_eq!(run(size), whole, "in pieces of {size}");
    }
    whole
}

fn with(mut stream: Stream, change: impl FnOnce(&mut Stream)) -> Stream {
    change(&mut stream);
    stream
}

#[test]
fn a_stream_has_the_schemas_defaults() {
    let expected =
        Stream::new("/Link/Downlink", Framing::Fixed(FixedFraming::new(48, b"\x1a\xcf\xfc\x1d".into())));
    assert_eq!((DOWNLINK.verify_frames, DOWNLINK.check_frames, DOWNLINK.invert_after_frames), (4, 1, None));
    assert_eq!((DOWNLINK.framing, DOWNLINK.container), (expected.framing, Some("/Link/Transfer")));
    assert_eq!((DOWNLINK.pcm.code, DOWNLINK.pcm.bits_per_second), (PcmCode::NrzL, Some(9600.0)));
    assert_eq!(HDLC.framing, Framing::Flag(FlagFraming::ones(6)));
    assert_eq!(ATTACHED.connected_stream, Some("/Link/Scrambled"));
}

#[test]
fn frames_are_good_only_once_the_markers_have_verified() {
    let state = |frame_count| receive(DOWNLINK, &format!("101{}", frames(0..frame_count))).state;
    assert_eq!(
        [0, 1, 4, 5].map(state),
        [SyncState::Search, SyncState::Verify, SyncState::Verify, SyncState::Lock]
    );
    let outcome = receive(DOWNLINK, &format!("101{}0001", frames(0..6)));
    assert_eq!(outcome.frames, [(3 + 4 * 48, marked(MARKER, 4)), (3 + 5 * 48, marked(MARKER, 5))]);
    assert_eq!((outcome.counts.frames, outcome.counts.skipped_bits), (2, 3 + 4 * 48 + 4));
}

#[test]
fn a_false_marker_costs_no_true_frame() {
    let outcome = receive(TOLERANT, &format!("{MARKER:032b}000{}", frames(0..3)));
    assert_eq!((outcome.numbers(), outcome.counts.skipped_bits), (vec![1, 2], 35 + 48));
}

#[test]
fn the_lock_returns_within_the_frames_to_check_and_no_later() {
    let after =
        |bad: usize| receive(TOLERANT, &[frames(0..2), marked(0, 9).repeat(bad), frames(5..8)].concat());
    assert_eq!(after(1).numbers(), [1, 5, 6, 7]);
    assert_eq!(after(2).numbers(), [1, 5, 6, 7]);
    assert_eq!(after(3).numbers(), [1, 6, 7], "frame 5 is found by a search, so it only starts to verify");
    assert_eq!(after(3).counts.lock_losses, 1);
    assert_eq!(receive(TOLERANT, &[frames(0..2), marked(0, 9)].concat()).state, SyncState::Check);
}

#[test]
fn garbage_between_frames_is_skipped_and_counted() {
    for check_frames in [0, 1] {
        let stream = with(DOWNLINK, |stream| (stream.verify_frames, stream.check_frames) = (0, check_frames));
        for garbage in [1, 13, 47, 48, 49, 1000] {
            let outcome = receive(stream, &[frames(0..2), "1".repeat(garbage), frames(2..5)].concat());
            assert_eq!(outcome.numbers(), [0, 1, 2, 3, 4], "{garbage} bits");
            assert_eq!((outcome.counts.skipped_bits, outcome.counts.lock_losses), (garbage as u64, 1));
        }
    }
}

#[test]
fn a_marker_may_slip_as_far_as_the_aperture() {
    let late = |bits: usize| receive(TOLERANT, &[frames(0..2), "0".repeat(bits), frames(2..4)].concat());
    let early = |bits: usize| receive(TOLERANT, &[&frames(0..2)[..96 - bits], &frames(2..4)].concat());
    for outcome in [late(1), late(2), early(1), early(2)] {
        assert_eq!(
            (outcome.numbers(), outcome.counts.slips, outcome.counts.lock_losses),
            (vec![1, 2, 3], 1, 0)
        );
    }
    for outcome in [late(3), early(3)] {
        assert_eq!((outcome.numbers(), outcome.counts.lock_losses), (vec![1], 1));
    }
}

#[test]
fn a_marker_may_have_as_many_wrong_bits_as_allowed() {
    let with_errors =
        |wrong: u32| receive(TOLERANT, &[frames(0..2), marked(MARKER ^ wrong, 2), frames([3])].concat());
    let two = with_errors(0x8000_0001);
    assert_eq!((two.numbers(), two.counts.marker_errors), (vec![1, 2, 3], 2));
    assert_eq!(with_errors(0x8001_0001).numbers(), [1, 3]);
}

#[test]
fn the_polarity_changes_after_the_bad_frames() {
    let inverted = complement(&frames(0..6));
    assert_eq!(receive(TOLERANT, &inverted).frames, [(192, marked(MARKER, 4)), (240, marked(MARKER, 5))]);
    assert_eq!(receive(with(TOLERANT, |stream| stream.invert_after_frames = None), &inverted).frames, []);
    let mut synchronizer = Synchronizer::new(TOLERANT, [0; TOLERANT.min_buffer_len()]).unwrap();
    assert!(synchronizer.next_frame(&mut Bits::from(&bytes_of(&inverted)[..])).is_some());
    assert!(synchronizer.is_inverting());
}

#[test]
fn a_masked_pattern_is_cut_from_the_left_and_may_end_the_frame() {
    // The pattern is 1110 xxxx 1001, at bit 9 of 21.
    let outcome =
        receive(MASKED, "00 000000001 1110 0000 1001 000000010 1110 1111 1001 000000011 1110 1011 1000");
    assert_eq!(outcome.frames, [(2, "000000001111000001001".into()), (23, "000000010111011111001".into())]);
    assert_eq!(outcome.counts.skipped_bits, 2 + 21);
}

/// The levels for some bits, by the definitions of IRIG 106, from a line that is low.
fn modulate(code: PcmCode, bits: &str) -> String {
    let (mut level, mut levels) = (false, Vec::new());
    for bit in bits.chars().map(|bit| bit == '1') {
        levels.extend(match code {
            PcmCode::NrzL => vec![bit],
            PcmCode::NrzM => vec![level ^ bit],
            PcmCode::NrzS => vec![level ^ !bit],
            PcmCode::BiPhaseL => vec![bit, !bit],
            PcmCode::BiPhaseM => vec![!level, !level ^ bit],
            _ => vec![!level, !level ^ !bit],
        });
        level = levels[levels.len() - 1];
    }
    levels.into_iter().map(|level| if level { '1' } else { '0' }).collect()
}

#[test]
fn a_long_marker_before_the_container_is_not_in_the_frame() {
    let bits = binary(&hex("25d5c0ce8990f6c9461bf79c 1234 25d5c0ce8990f6c9461bf79c 5678"));
    let outcome = receive(ATTACHED, &modulate(PcmCode::NrzM, &complement(&bits)));
    assert_eq!(outcome.frames, [(96, binary(&[0x12, 0x34])), (208, binary(&[0x56, 0x78]))]);
    assert_eq!(outcome.counts.skipped_bits, 0);
}

#[test]
fn each_pcm_code_decodes() {
    let cases = [
        (PcmCode::NrzL, "1011000"),
        (PcmCode::NrzM, "1101111"),
        (PcmCode::NrzS, "0111010"),
        (PcmCode::BiPhaseL, "10011010010101"),
        (PcmCode::BiPhaseM, "10110101001100"),
        (PcmCode::BiPhaseS, "11010011010101"),
    ];
    for (code, levels) in cases {
        let mut decoder = PcmDecoder::new(Pcm::new(code));
        let bits = levels.chars().filter_map(|level| decoder.push(level == '1'));
        assert_eq!(bits.map(|bit| if bit { '1' } else { '0' }).collect::<String>(), "1011000", "{code:?}");
        assert_eq!(decoder.violations(), 0);
        let stream = with(DOWNLINK, |stream| stream.pcm.code = code);
        assert_eq!(receive(stream, &modulate(code, &frames(0..6))).numbers(), [4, 5], "{code:?}");
        let inverted = with(stream, |stream| stream.pcm.is_inverted = true);
        assert_eq!(receive(inverted, &modulate(code, &complement(&frames(0..6)))).numbers(), [4, 5]);
    }
}

#[test]
fn a_bi_phase_decoder_finds_the_start_of_a_bit_and_keeps_it_through_noise() {
    for code in [PcmCode::BiPhaseL, PcmCode::BiPhaseM, PcmCode::BiPhaseS] {
        let stream = with(DOWNLINK, |stream| (stream.pcm.code, stream.verify_frames) = (code, 0));
        let levels = modulate(code, &frames(0..5));
        assert_eq!(
            receive(stream, &levels[21..]).numbers(),
            [1, 2, 3, 4],
            "{code:?} from the middle of a bit"
        );
        let wrong = 2 * (48 + 44);
        let noisy = receive(
            stream,
            &[&levels[..wrong], &complement(&levels[wrong..=wrong]), &levels[wrong + 1..]].concat(),
        );
        assert_eq!((noisy.numbers(), noisy.counts.code_violations), (vec![0, 1, 2, 3, 4], 1), "{code:?}");
        let lossy = receive(stream, &[&levels[..96 + 10], &levels[96 + 11..]].concat());
        assert!(lossy.numbers().ends_with(&[3, 4]), "{code:?} after a lost level: {lossy:?}");
    }
}

#[test]
fn stuffed_bits_are_taken_out_between_flags() {
    let outcome = receive(
        HDLC,
        &format!("1101 {FLAG} 011111 0 10 11111 0 111 {FLAG} {FLAG} 000 11111 0 {FLAG} 1 {FLAG} 01"),
    );
    assert_eq!(outcome.bits(), ["0111111011111111", "00011111", "1"]);
    assert_eq!((outcome.frames[0].0, outcome.counts.skipped_bits), (12, 4 + 2));
    let shared_zero = receive(HDLC, &format!("{FLAG} 1111110 0101 {FLAG}"));
    assert_eq!((shared_zero.bits(), shared_zero.counts.skipped_bits), (vec!["0101"], 0));
}

#[test]
fn a_frame_that_is_broken_off_or_too_long_is_skipped() {
    let between = |bits: &str| receive(HDLC, &format!("{FLAG} 01 {FLAG} {bits} {FLAG} 10 {FLAG}"));
    assert_eq!(between(&"01".repeat(16)).bits(), ["01", &"01".repeat(16), "10"], "the buffer holds 32 bits");
    for (bits, lock_losses) in
        [("001".repeat(11), 1), ("0100".to_owned() + "1111111", 1), ("1".repeat(100), 0)]
    {
        let outcome = between(&bits);
        assert_eq!(outcome.bits(), ["01", "10"]);
        assert_eq!(
            (outcome.counts.skipped_bits, outcome.counts.lock_losses),
            (bits.len() as u64, lock_losses)
        );
    }
}

#[test]
fn flags_of_zeros_verify_before_they_lock() {
    let outcome = receive(ZEROS, "100001 11 100001 01 100001 000 1 01 100001");
    assert_eq!((outcome.bits(), outcome.counts.skipped_bits), (vec!["00001"], 4));
}

#[test]
fn flags_are_found_in_the_other_polarity() {
    let stream = with(HDLC, |stream| stream.invert_after_frames = Some(2));
    let outcome = receive(stream, &complement(&format!("{FLAG}00100100").repeat(7)));
    assert_eq!(outcome.frames, [(72, "00100100".into()), (88, "00100100".into())]);
}

#[test]
fn a_small_buffer_or_a_contradiction_is_refused() {
    let needed = DOWNLINK.min_buffer_len();
    let error = Synchronizer::new(DOWNLINK, vec![0; needed - 1]).unwrap_err();
    assert_eq!(error.to_string(), format!("/Link/Downlink needs a buffer of {needed} bytes"));
    for framing in [Framing::Fixed(FixedFraming::new(7, b"a".into())), Framing::Flag(FlagFraming::ones(1))] {
        let error = Synchronizer::new(Stream::new("S", framing), [0; 64]).unwrap_err();
        assert_eq!(error, StreamError::BadDefinition { stream: "S" });
    }
}

#[test]
fn nothing_is_joined_across_a_gap() {
    let mut synchronizer =
        Synchronizer::new(with(DOWNLINK, |stream| stream.verify_frames = 0), [0; 64]).unwrap();
    assert_eq!(synchronizer.next_frame(&mut Bits::from(b"\x1a\xcf\xfc\x1d\x01")), None);
    synchronizer.finish();
    let frame = synchronizer.next_frame(&mut Bits::from(b"\x02\x1a\xcf\xfc\x1d\x03\x04")).unwrap();
    assert_eq!((frame.position, &frame.bytes[4..]), (48, &[3, 4][..]));
    assert_eq!(synchronizer.counts().skipped_bits, 48);
}

struct Xor;

impl Scrambled for Xor {
    type Error = std::convert::Infallible;

    fn encode(&mut self, input: Bits<'_>, output: &mut dyn FnMut(Bits<'_>)) -> Result<(), Self::Error> {
        input.bytes().for_each(|byte| output(Bits::from(&[byte ^ 0x5a])));
        Ok(())
    }

    fn decode(&mut self, input: Bits<'_>, output: &mut dyn FnMut(Bits<'_>)) -> Result<(), Self::Error> {
        self.encode(input, output)
    }
}

#[test]
fn a_custom_stream_feeds_the_stream_that_it_decodes_to() {
    assert_eq!((Xor::ENCODED_STREAM, Xor::DECODED_STREAM), ("/Link/Attached", HDLC.qualified_name));
    assert_eq!(Xor::PCM.code, PcmCode::BiPhaseL);
    let (mut synchronizer, mut packets) = (Synchronizer::new(HDLC, [0; 8]).unwrap(), Vec::new());
    let Ok(()) = Xor.decode(Bits::from(b"\x24\x5b\x58\x24"), &mut |mut piece| {
        while let Some(frame) = synchronizer.next_frame(&mut piece) {
            packets.push(Status::unpack(frame.bytes));
        }
    });
    assert_eq!(packets, [Ok(Status { count: 1, volts: 2 })]);
    let source = generate(Builder::new().operations(true), include_str!("../../db/operations/streams.xml"));
    assert!(source.unwrap().source.contains("/// out = in ^ 0x5a;"));
}

const EVEN: &[u8] = b"\x00\x12\x9c\x07";
const ODD: &[u8] = b"\x01\x34\xff\xf0\x87\xe0";

/// What each segment of the packets gives, apart from those that give nothing.
fn join<const N: usize>(
    mut joiner: xtce_runtime::stream::Joiner<N>,
    packets: &[&[u8]],
) -> Vec<Result<Vec<u8>, StreamError>> {
    let mut results = Vec::new();
    for packet in packets {
        AnyMinor::unpack(packet).unwrap().for_each_segment(&mut |segment| {
            results.extend(joiner.push(segment).map(|whole| whole.map(<[u8]>::to_vec)).transpose());
        });
    }
    results
}

#[test]
fn segments_join_by_order_or_else_by_time() {
    let height = hex("fff9c0");
    assert_eq!(join(segments::height(), &[EVEN, ODD, ODD, EVEN]), [Ok(height.clone()), Ok(height.clone())]);
    assert_eq!(segments::Height::unpack(&height).unwrap().height_calibrated(), -50.0);
    assert_eq!(segments::height().bit_len(), 20);
    assert_eq!(join(segments::clock(), &[EVEN, ODD, ODD, EVEN, ODD]), [Ok(hex("1234")), Ok(hex("3412"))]);
    assert_eq!(join(segments::status(), &[ODD, EVEN]), [Ok(hex("0708"))]);
}

#[test]
fn a_lost_segment_is_reported_and_the_next_value_is_whole() {
    let missing = Err(StreamError::SegmentMissing { of: "/Link/Status" });
    let later = b"\x00\x00\x00\x55";
    assert_eq!(join(segments::status(), &[EVEN, later, ODD]), [missing.clone(), Ok(hex("5508"))]);
    assert_eq!(join(segments::status().starting_with(1), &[ODD, later, ODD]), [missing, Ok(hex("5508"))]);

    let (mut clock, of) = (segments::clock(), "/Link/CLOCK");
    assert_eq!(clock.push(Segment::new(of, None, b"a".into())), Ok(None));
    assert_eq!(clock.push(Segment::new(of, None, b"bc".into())), Err(StreamError::SegmentMissing { of }));
    assert_eq!(clock.push(Segment::new(of, None, b"d".into())), Ok(None));
    clock.reset();
    assert_eq!(clock.push(Segment::new(of, None, b"ef".into())), Ok(Some(&b"ef"[..])));
    for (order, bits) in [(None, &b"a"[..]), (Some(0), b"a"), (Some(3), b"a"), (Some(1), b"ab")] {
        let of = "/Link/Status";
        assert_eq!(
            segments::status().push(Segment::new(of, order, bits.into())),
            Err(StreamError::UnknownSegment { of })
        );
    }
}

#[test]
fn the_segments_of_a_stream_are_its_pieces() {
    let (mut synchronizer, mut found) = (Synchronizer::new(HDLC, [0; 8]).unwrap(), Vec::new());
    for packet in [b"\x01\x00\x00\x00\x07\xe4", b"\x01\x00\x00\x00\x02\x7e"] {
        AnyMinor::unpack(packet).unwrap().for_each_segment(&mut |mut segment| {
            while segment.of == HDLC.qualified_name
                && let Some(frame) = synchronizer.next_frame(&mut segment.bits)
            {
                found.push(frame.bytes.to_vec());
            }
        });
    }
    assert_eq!(found, [[0x42]]);
}

#[test]
fn a_fault_leaves_out_one_item_with_a_warning() {
    let (tolerant, height) = ("const TOLERANT", "fn height()");
    let cases = [
        (
            r#"<StreamRef streamRef="Scrambled"/>"#,
            r#"<StreamRef streamRef="/yamcs/tm"/>"#,
            "const ATTACHED",
            "no stream `/yamcs/tm`",
        ),
        (
            r#"decodedStreamRef="Hdlc""#,
            r#"decodedStreamRef="Hdcl""#,
            "trait Scrambled",
            "did you mean `Hdlc`?",
        ),
        (r#"syncApertureInBits="2""#, r#"syncApertureInBits="48""#, tolerant, "a slip of 48 bits"),
        (r#"SyncPattern="2""#, r#"SyncPattern="32""#, tolerant, "any bits match"),
        (r#"Container="9""#, r#"Container="10""#, "const MASKED", "not inside a frame of 21"),
        (r#"Container="-96""#, r#"Container="-112""#, "const ATTACHED", "not inside a frame of 112"),
        (r#"patternLengthInBits="12""#, r#"patternLengthInBits="17""#, "const MASKED", "only 16 bits"),
        (r#"pcmType="NRZM""#, r#"pcmType="RZ""#, "const ATTACHED", "not a known `pcmType`"),
        (r#"flagSizeInBits="4""#, r#"flagSizeInBits="1""#, "const ZEROS", "at least 2 bits"),
        (
            r#"order="0" sizeInBits="12""#,
            r#"order="0" sizeInBits="11""#,
            height,
            "20 bits, but its segments have 19",
        ),
        (r#"order="0" sizeInBits="12""#, r#"order="3" sizeInBits="12""#, height, "segment of `order` 2"),
        (r#"order="0" sizeInBits="12""#, r#"order="1" sizeInBits="12""#, height, "differ in size"),
        (r#"order="0" sizeInBits="12""#, r#"sizeInBits="12""#, height, "only some"),
    ];
    let sound = include_str!("../../db/operations/streams.xml");
    let whole = generate(Builder::new().operations(true), sound).unwrap().source;
    for (old, new, item, words) in cases {
        let generated = generate(Builder::new().operations(true), sound.replace(old, new)).unwrap();
        let [warning] = &generated.warnings[..] else { panic!("{new}: {:?}", generated.warnings) };
        assert!(warning.code() == "left-out" && warning.to_string().contains(words), "{warning}");
        assert!(whole.contains(item) && !generated.source.contains(item), "{new}");
        assert!(generated.source.contains("const DOWNLINK") && generated.source.contains("fn clock()"));
        assert!(generate(Builder::new(), sound.replace(old, new)).unwrap().warnings.is_empty());
    }
}

#[test]
fn what_is_not_applied_as_written_is_a_warning() {
    let cases = [
        (
            r#"ToAutoInvert="3"/>"#,
            r#"ToAutoInvert="3"><InvertAlgorithm name="Flip"/></AutoInvert>"#,
            "never inverted",
        ),
        (r#"maskLengthInBits="12""#, r#"maskLengthInBits="8""#, "the last 8 of the pattern's 12"),
        (r#"Frames="2"><Flag"#, r#"Frames="2" maxBitErrorsInSyncPattern="1"><Flag"#, "is ignored"),
    ];
    for (old, new, words) in cases {
        let xml = include_str!("../../db/operations/streams.xml").replace(old, new);
        let warnings = generate(Builder::new().operations(true), xml).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.message().contains(words)), "{warnings:?}");
    }
}
