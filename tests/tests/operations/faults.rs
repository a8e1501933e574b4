//! A fault in a rule costs that rule, with a warning, and never makes a command look safe.

use std::time::Duration;

use xtce_codegen::Builder;
use xtce_runtime::operations::{BlockedKind, Command, Consequence, Level, Monitor, Status, Tracker};
use xtce_tests::generate;

xtce_derive::include_database!("db/operations/undefined.xml", operations, warnings = false);
use gaps::commands::{Blind, Deaf, Heir, Mislabelled, Misspelt};
use gaps::types::State;

const UNDEFINED: &str = include_str!("../../db/operations/undefined.xml");
const ALARMS: &str = include_str!("../../db/operations/alarms.xml");
const ALGORITHMS: &str = include_str!("../../db/operations/algorithms.xml");
const COMMANDS: &str = include_str!("../../db/operations/commands.xml");
const PACKET: gaps::Packet = gaps::Packet { state: State::On, level: 1 };

fn warnings(builder: Builder, database: &str) -> Vec<String> {
    let generated = generate(builder.operations(true), database).unwrap();
    generated.warnings.iter().map(|warning| warning.message().to_owned()).collect()
}

/// Checks that changing a sound database gives exactly one warning, which has these words.
#[track_caller]
fn assert_warns(database: &str, from: &str, to: &str, words: &str) {
    assert!(database.contains(from), "{from}");
    let found = warnings(Builder::new(), &database.replacen(from, to, 1));
    assert!(matches!(&found[..], [only] if only.contains(words)), "{found:#?}");
}

#[test]
fn each_item_that_is_left_out_has_one_warning() {
    let count = "is left out: there is no parameter `/yamcs/cmdHist/count`";
    let unsafe_since = "never counts as safe to send, since a transmission constraint is left out";
    let expected = [
        format!("a context alarm of `/Gaps/Level` {count}"),
        format!("the validity condition of `/Gaps/DOUBT` {count}"),
        format!("a trigger of `/Gaps/Good` {count}"),
        format!("the algorithm `/Gaps/Bad` {count}"),
        format!("`/Gaps/Guarded` {unsafe_since}: there is no parameter `/yamcs/links/up`"),
        format!("`/Gaps/Mislabelled` {unsafe_since}: `OM` is no label of `STATE`"),
        "`/Gaps/Misspelt` never counts as safe to send, since a rule is left out: \
         `TransmissionConstraintsList` is not known in `MetaCommand`"
            .into(),
        format!("the `CompleteVerifier` of `/Gaps/Blind` {count}"),
        "`/Gaps/Blind` blocks all commands until it completes, since its own interlock is left out: \
         there is no space system `/Elsewhere`"
            .into(),
        format!("a significance of `/Gaps/Deaf` {count}"),
        format!("the `ReceivedVerifier` of `/Gaps/Deaf` {count}"),
        format!("a `ParameterToSet` of `/Gaps/Deaf` {count}"),
        "the block `/Gaps/Broken` is left out: there is no command `/yamcs/flush`".into(),
    ];
    assert_eq!(warnings(Builder::new(), UNDEFINED), expected);
    assert!(generate(Builder::new().operations(true).deny_warnings(true), UNDEFINED).is_err());
    assert!(generate(Builder::new().deny_warnings(true), UNDEFINED).is_ok());
}

#[test]
fn a_command_that_has_lost_a_constraint_is_never_safe_to_send() {
    let mut context = Context::new();
    context.update(&PACKET);
    let commands: [(&dyn Command<Context = Context>, _); 3] =
        [(&Heir {}, 1), (&Mislabelled {}, 0), (&Misspelt {}, 0)];
    for (command, constraint) in commands {
        let checks = [
            command.check_constraints(&context, Duration::ZERO),
            command.check_unsuspendable_constraints(&context, Duration::ZERO),
        ];
        for blocked in checks.map(Result::unwrap_err) {
            assert_eq!((blocked.kind(), blocked.may_wait()), (BlockedKind::LeftOut { constraint }, false));
        }
    }
}

#[test]
fn a_command_is_complete_only_if_what_shows_that_was_kept() {
    let mut monitor = Monitor::new(Context::new());
    let mut blind = Tracker::release(Blind {}, &mut monitor, Duration::ZERO);
    let mut deaf = Tracker::release(Deaf {}, &mut monitor, Duration::ZERO);
    monitor.update(&PACKET, Duration::ZERO, &mut (), &mut |_| {});
    assert_eq!(blind.update(&mut monitor, Duration::ZERO), Status::Unverified);
    assert_eq!(deaf.update(&mut monitor, Duration::ZERO), Status::Complete);
    assert!(blind.check_interlock(&Deaf {}).is_err());
    let significance = Deaf {}.significance(monitor.context());
    assert_eq!((significance.consequence, significance.is_certain), (Consequence::Normal, false));
}

#[test]
fn the_rules_beside_a_lost_one_still_work() {
    let mut monitor = Monitor::new(Context::new());
    monitor.update(&gaps::Packet { level: 11, ..PACKET }, Duration::ZERO, &mut (), &mut |_| {});
    assert_eq!(
        (monitor.level(gaps::parameters::LEVEL), monitor.context().good),
        (Some(Level::Warning), Some(11.0))
    );
}

#[test]
fn sound_rules_give_no_warning_and_excluded_ones_are_not_read() {
    for database in [ALARMS, ALGORITHMS, COMMANDS] {
        assert_eq!(warnings(Builder::new(), database), [""; 0]);
    }
    let found = warnings(Builder::new().include("/Gaps/Packet").exclude("/Gaps/Bad"), UNDEFINED);
    assert_eq!(found.len(), 2, "{found:#?}");
    let found = warnings(Builder::new().exclude("/Tug/Report").exclude("/Tug/Load"), COMMANDS);
    assert!(
        found[0].ends_with("its container is not generated") && found[1].ends_with("`Load` is not generated")
    );
}

#[test]
fn a_malformed_alarm_says_why() {
    let cases = [
        (
            "minInclusive=\"20\"",
            "minInclusive=\"2O\"",
            "default alarm of `/Rig/Volts` is left out: `minInclusive` must be",
        ),
        ("<WatchRange", "<WacthRange", "`WacthRange` is not known in `StaticAlarmRanges`"),
        (
            "enumerationLabel=\"SLOW\"",
            "enumerationLabel=\"SLO\"",
            "a label in the default alarm of `/Rig/Health`",
        ),
        ("level=\"watch\"", "level=\"amber\"", "`amber` is not a known `level`"),
        ("spanOfInterestInSamples=\"3\"", "spanOfInterestInSamples=\"1025\"", "must be from 1 to 1024"),
        ("timeUnits=\"minutes\"", "timeUnits=\"months\"", "`months` is not a known `timeUnits`"),
        (
            "parameterRef=\"DOOR\" value=\"OPEN\"",
            "parameterRef=\"WHEELS\" value=\"1\"",
            "`WHEELS` is not a single value",
        ),
        ("parameterRef=\"DOOR\" value", "parameterRef=\"DOOR\" instance=\"-33\" value", "up to 32 back"),
        ("typeRef=\"U8\"", "typeRef=\"Even\"", "each element of an array is judged alone"),
        ("<EnumerationList>", "<ContextAlarmsList/><EnumerationList>", "a rule of `/Rig/Mode` is left out"),
        ("<DefaultAlarm>", "<DefaultAlarm/><DefaultAlarm>", "more than one `DefaultAlarm`"),
        (
            "<ParameterProperties>",
            "<ParameterProperties><ValidityConditions/>",
            "`ValidityConditions` is not known",
        ),
        ("minViolations=", "minViolation=", "has no attribute `minViolation`"),
        ("changeType=", "changeKind=", "has no attribute `changeKind`"),
        ("<StaticAlarmRanges>", "<StaticAlarmRanges form=\"inside\">", "has no attribute `form`"),
        ("numberBase=", "radix=", "has no attribute `radix`"),
        ("E.*", "(E", "the pattern has a `(` that is not closed"),
        ("E.*", "E)", "the pattern has a `)` that closes nothing"),
        ("E.*", "[z-a]", "the pattern has a range whose ends"),
        ("E.*", "\\bE", "the pattern has `\\b`, which is not supported"),
        ("E.*", "(?i)E", "the pattern has a `?` where none is supported"),
        ("E.*", "E{128}", "the pattern has more than 127 characters"),
        ("E.*", "((){999}){999}", "the pattern is too complex"),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(ALARMS, from, to, words));
}

#[test]
fn a_malformed_algorithm_says_why() {
    let cases = [
        ("<ValueOperand>2</ValueOperand>", "", "`/Lab/Doubled` is left out: `*` takes 2 values"),
        ("fireRateInSeconds=\"0.5\"", "fireRateInSeconds=\"0\"", "must be a number of seconds above 0"),
        ("triggerRate=", "rate=", "has no attribute `rate`"),
        ("POSITION.x", "POSITION.z", "`POSITION.z` has no value that can be read"),
        (
            "name=\"TWICE\" parameterTypeRef=\"Real\"",
            "name=\"TWICE\" parameterTypeRef=\"Rael\"",
            "no parameter type `Rael`",
        ),
        ("outputParameterRef=\"TWICE\"", "outputParameterRef=\"NOTE\"", "`NOTE` is not a number"),
        (
            "outputParameterRef=\"TWICE\"",
            "outputParameterRef=\"AMPS\"",
            "depends on algorithms that form a cycle",
        ),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(ALGORITHMS, from, to, words));
}

#[test]
fn a_malformed_command_rule_says_why() {
    let cases = [
        ("timeOut=\"PT5S\"", "timeOut=\"5\"", "never counts as safe to send"),
        (
            "<Comparison parameterRef=\"LINK\" value=\"true\"/>",
            "",
            "`TransmissionConstraint` has no condition",
        ),
        (
            "<Comparison parameterRef=\"LINK\" value=\"true\"/>",
            "<CustomAlgorithm name=\"Up\"/>",
            "custom algorithm `Up`",
        ),
        (
            "<Comparison parameterRef=\"LINK\" value=\"true\"/>",
            "<ComparisonList/>",
            "or an empty list of them",
        ),
        ("<Interlock/>", "<Interlock/><Interlock/>", "more than one `Interlock`"),
        ("timeOut=", "timeLimit=", "has no attribute `timeLimit`"),
        ("verificationToWaitFor=", "waitFor=", "has no attribute `waitFor`"),
        ("setOnVerification=", "setOn=", "has no attribute `setOn`"),
        ("timeToStartChecking=\"PT1S\"", "timeToStartChecking=\"PT11S\"", "closes before it opens"),
        (
            "</ParameterValueChange>",
            "</ParameterValueChange><ArgumentRestrictions/>",
            "`ArgumentRestrictions` is not known",
        ),
        (
            "</ParameterValueChange>",
            "</ParameterValueChange><ContainerRef containerRef=\"Report\"/>",
            "a verifier has one check",
        ),
        ("arg/SLOT", "arg/THRUST", "the command has no argument `THRUST`"),
        ("<NewValue>false", "<NewValue>maybe", "a `ParameterToSet` of `/Tug/Burn` is left out: `maybe`"),
        (
            "argumentValue=\"1.5\"",
            "argumentValue=\"128\"",
            "the block `/Tug/Depart` is left out: no raw value",
        ),
        (
            "<MetaCommandStep metaCommandRef=\"Ping\"/>",
            "<MetaCommandStep metaCommandRef=\"Base\"/>",
            "`Base` is abstract",
        ),
        (
            "<ArgumentAssignment argumentName=\"SLOT\" argumentValue=\"2\"/>",
            "",
            "this step gives no value to `SLOT`",
        ),
        ("argumentName=\"SLOT\"", "argumentName=\"OPCODE\"", "`OPCODE` has another value in `Load`"),
    ];
    cases.into_iter().for_each(|(from, to, words)| assert_warns(COMMANDS, from, to, words));
}

#[test]
fn a_rule_cannot_read_an_argument_that_is_never_sent() {
    let found = warnings(Builder::new(), &COMMANDS.replace("<ArgumentRefEntry argumentRef=\"SLOT\"/>", ""));
    assert!(
        found[0].contains("never counts as safe")
            && found[0].ends_with("`SLOT` is not in the packet of `Load`")
    );
}

#[test]
fn a_constraint_on_an_initial_value_that_unpacking_needs_is_a_warning() {
    let entry = r#"<ParameterRefEntry parameterRef="RESULT">
        <IncludeCondition><Comparison parameterRef="MODE" value="SAFE"/></IncludeCondition></ParameterRefEntry>"#;
    assert_warns(
        COMMANDS,
        r#"<ParameterRefEntry parameterRef="RESULT"/>"#,
        entry,
        "the initial value of `/Tug/MODE`",
    );
}

#[test]
fn older_spellings_give_the_same_code() {
    let source = |database: &str| generate(Builder::new().operations(true), database).unwrap().source;
    let alarms = ALARMS
        .replace("enumerationLabel=\"DEAD\"", "enumerationValue=\"2\"")
        .replace("enumerationLabel", "enumerationValue")
        .replace("CriticalAlarm>", "CritialAlarm>")
        .replace("<AlarmConditions>", "<ConditionalAlarm><StaticAlarmConditions>")
        .replace("</AlarmConditions>", "</StaticAlarmConditions></ConditionalAlarm>");
    assert!(source(&alarms) == source(ALARMS));
    let (commands, block) = COMMANDS.split_once("<BlockMetaCommand").unwrap();
    let (block, rest) = block.split_once("</BlockMetaCommand>").unwrap();
    let commands = commands.replace("\"vital\"", "\"distress\"").replace("\"forbidden\"", "\"severe\"");
    let oldest = block
        .replace("ArgumentAssignment", "Argument")
        .replace("argumentName", "name")
        .replace("argumentValue", "value");
    for block in [block.replace("ArgumentAssignmentList", "ArgumentAssigmentList"), oldest] {
        assert!(
            source(&format!("{commands}<BlockMetaCommand{block}</BlockMetaCommand>{rest}"))
                == source(COMMANDS)
        );
    }
}

#[test]
fn the_forms_of_xtce_1_0_give_the_same_code() {
    let source = |algorithm: &str, rules: &str| {
        let database = format!(
            r#"<SpaceSystem name="S"><TelemetryMetaData>
              <ParameterTypeSet><FloatParameterType name="T"/></ParameterTypeSet>
              <ParameterSet><Parameter name="A" parameterTypeRef="T"/><Parameter name="B" parameterTypeRef="T"/></ParameterSet>
              <AlgorithmSet><MathAlgorithm name="M"><MathOperation outputParameterRef="B">{algorithm}</MathOperation></MathAlgorithm></AlgorithmSet>
            </TelemetryMetaData><CommandMetaData><MetaCommandSet>
              <MetaCommand name="C"><CommandContainer name="C"/>{rules}</MetaCommand>
            </MetaCommandSet></CommandMetaData></SpaceSystem>"#
        );
        generate(Builder::new().operations(true).deny_warnings(true), database).unwrap().source
    };
    let older = source(
        r#"<Value>1</Value><Operator>-</Operator><ParameterInstanceRef parameterRef="A"/>
        <TriggerSet><ParameterRef parameterRef="A"/><TriggerFrequency>PT2S</TriggerFrequency></TriggerSet>"#,
        r#"<Verifiers><CompleteVerifier timeToWait="PT3S"><Comparison parameterRef="A" value="1"/></CompleteVerifier></Verifiers>
        <ParameterToSetList><ParameterToSet>
          <ParameterRef parameterRef="A"/><Derivation><Value>4</Value></Derivation>
        </ParameterToSet></ParameterToSetList>"#,
    );
    let newer = source(
        r#"<ValueOperand>1</ValueOperand><ParameterInstanceRefOperand parameterRef="A"/><Operator>-</Operator>
        <TriggerSet><OnParameterUpdateTrigger parameterRef="A"/><OnPeriodicRateTrigger fireRateInSeconds="2"/></TriggerSet>"#,
        r#"<VerifierSet><CompleteVerifier>
          <Comparison parameterRef="A" value="1"/><CheckWindow timeToStopChecking="PT3S"/>
        </CompleteVerifier></VerifierSet>
        <ParameterToSetList><ParameterToSet parameterRef="A" setOnVerification="release">
          <Derivation><ValueOperand>4</ValueOperand></Derivation>
        </ParameterToSet></ParameterToSetList>"#,
    );
    assert_eq!(older, newer);
}
