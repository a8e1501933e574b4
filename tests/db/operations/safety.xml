<?xml version="1.0" encoding="UTF-8"?>
<!-- Rules under which a command could look safe or complete, or a value normal, when it is not. -->
<SpaceSystem name="Edge" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="Tenths">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="Counts">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="0.1" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <DefaultAlarm>
          <StaticAlarmRanges appliesToCalibratedValues="false">
            <WarningRange maxInclusive="100"/>
          </StaticAlarmRanges>
          <ChangeAlarmRanges changeType="changePerSample" appliesToCalibratedValues="false">
            <WatchRange maxInclusive="5"/>
          </ChangeAlarmRanges>
        </DefaultAlarm>
      </FloatParameterType>
      <IntegerParameterType name="Banded">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <AlarmMultiRanges>
            <Range minInclusive="10" maxInclusive="20" rangeForm="inside" level="normal"/>
            <Range minExclusive="20" maxInclusive="30" rangeForm="inside" level="watch"/>
          </AlarmMultiRanges>
        </DefaultAlarm>
      </IntegerParameterType>
      <RelativeTimeParameterType name="Span">
        <DefaultAlarm>
          <StaticAlarmRanges timeUnits="minutes"><WarningRange maxInclusive="2"/></StaticAlarmRanges>
        </DefaultAlarm>
      </RelativeTimeParameterType>
      <FloatParameterType name="Smooth">
        <FloatDataEncoding sizeInBits="32"/>
        <DefaultAlarm>
          <ChangeAlarmRanges changeType="changePerSample"><WarningRange maxInclusive="1"/></ChangeAlarmRanges>
        </DefaultAlarm>
      </FloatParameterType>
      <BooleanParameterType name="Hatch">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <AlarmConditions>
            <CriticalAlarm><Comparison parameterRef="HATCH" value="true"/></CriticalAlarm>
          </AlarmConditions>
        </DefaultAlarm>
      </BooleanParameterType>
      <IntegerParameterType name="Patchy">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <StaticAlarmRanges><WarningRange maxInclusive="10"/></StaticAlarmRanges>
          <AlarmConditions>
            <CriticalAlarm><Comparison parameterRef="/yamcs/x" value="1"/></CriticalAlarm>
          </AlarmConditions>
        </DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Garbled">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="ten"/></StaticAlarmRanges></DefaultAlarm>
      </IntegerParameterType>
      <IntegerParameterType name="Limited">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="10"/></StaticAlarmRanges></DefaultAlarm>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="B" parameterTypeRef="U8"/>
      <Parameter name="LOCAL" parameterTypeRef="U8"/>
      <Parameter name="SLOW" parameterTypeRef="U8"/>
      <Parameter name="TIMED" parameterTypeRef="U8"/>
      <Parameter name="ORPHAN" parameterTypeRef="U8" initialValue="1"/>
      <Parameter name="AWAY" parameterTypeRef="U8" initialValue="1"/>
      <Parameter name="DECLARED" parameterTypeRef="U8" initialValue="1">
        <ParameterProperties dataSource="telemetered"/>
      </Parameter>
      <Parameter name="DOUBTED" parameterTypeRef="U8">
        <ParameterProperties>
          <ValidityCondition><Comparison parameterRef="/yamcs/x" value="1"/></ValidityCondition>
        </ParameterProperties>
      </Parameter>
      <Parameter name="OUTER" parameterTypeRef="U8">
        <ParameterProperties>
          <ValidityCondition><Comparison parameterRef="INNER" value="1"/></ValidityCondition>
        </ParameterProperties>
      </Parameter>
      <Parameter name="INNER" parameterTypeRef="U8">
        <ParameterProperties>
          <ValidityCondition>
            <ComparisonList>
              <Comparison parameterRef="A" value="1"/>
              <Comparison parameterRef="OUTER" value="255" comparisonOperator="!="/>
            </ComparisonList>
          </ValidityCondition>
        </ParameterProperties>
      </Parameter>
      <Parameter name="COUNTS" parameterTypeRef="Counts"/>
      <Parameter name="BANDED" parameterTypeRef="Banded"/>
      <Parameter name="SPAN" parameterTypeRef="Span"/>
      <Parameter name="SMOOTH" parameterTypeRef="Smooth"/>
      <Parameter name="HATCH" parameterTypeRef="Hatch"/>
      <Parameter name="PATCHY" parameterTypeRef="Patchy"/>
      <Parameter name="GARBLED" parameterTypeRef="Garbled"/>
      <Parameter name="SPLIT" parameterTypeRef="Limited"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="First">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Second">
        <EntryList><ParameterRefEntry parameterRef="B"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Elsewhere">
        <EntryList><ParameterRefEntry parameterRef="AWAY"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Gauges">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNTS"/>
          <ParameterRefEntry parameterRef="SMOOTH"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Others">
        <EntryList>
          <ParameterRefEntry parameterRef="BANDED"/>
          <ParameterRefEntry parameterRef="PATCHY"/>
          <ParameterRefEntry parameterRef="GARBLED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Hatches">
        <EntryList>
          <ParameterRefEntry parameterRef="HATCH">
            <RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Half">
        <EntryList><ParameterSegmentRefEntry parameterRef="SPLIT" sizeInBits="4"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="Slow">
        <MathOperation outputParameterRef="SLOW">
          <ParameterInstanceRefOperand parameterRef="A"/>
          <TriggerSet><OnParameterUpdateTrigger parameterRef="A"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Timed">
        <MathOperation outputParameterRef="TIMED">
          <ParameterInstanceRefOperand parameterRef="A"/>
          <TriggerSet><OnPeriodicRateTrigger fireRateInSeconds="1"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Lost">
        <MathOperation outputParameterRef="ORPHAN">
          <ParameterInstanceRefOperand parameterRef="/yamcs/x"/>
        </MathOperation>
      </MathAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Either">
        <CommandContainer name="Either"/>
        <VerifierSet>
          <CompleteVerifier>
            <BooleanExpression>
              <ORedConditions>
                <Condition>
                  <ParameterInstanceRef parameterRef="A"/>
                  <ComparisonOperator>==</ComparisonOperator><Value>1</Value>
                </Condition>
                <Condition>
                  <ParameterInstanceRef parameterRef="B"/>
                  <ComparisonOperator>==</ComparisonOperator><Value>1</Value>
                </Condition>
                <Condition>
                  <ParameterInstanceRef parameterRef="LOCAL"/>
                  <ComparisonOperator>==</ComparisonOperator><Value>1</Value>
                </Condition>
              </ORedConditions>
            </BooleanExpression>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Both">
        <CommandContainer name="Both"/>
        <VerifierSet>
          <CompleteVerifier>
            <ComparisonList>
              <Comparison parameterRef="A" value="1"/>
              <Comparison parameterRef="LOCAL" value="0"/>
              <Comparison parameterRef="B" value="1"/>
            </ComparisonList>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Slowly">
        <CommandContainer name="Slowly"/>
        <VerifierSet>
          <CompleteVerifier>
            <Comparison parameterRef="SLOW" value="1"/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Periodic">
        <CommandContainer name="Periodic"/>
        <VerifierSet>
          <CompleteVerifier>
            <Comparison parameterRef="TIMED" value="1"/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Hopeful">
        <CommandContainer name="Hopeful"/>
        <VerifierSet>
          <CompleteVerifier>
            <Comparison parameterRef="A" value="1"/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
        </VerifierSet>
        <ParameterToSetList>
          <ParameterToSet parameterRef="A" setOnVerification="release"><NewValue>1</NewValue></ParameterToSet>
        </ParameterToSetList>
      </MetaCommand>
      <MetaCommand name="Late">
        <CommandContainer name="Late"/>
        <VerifierSet>
          <AcceptedVerifier>
            <ContainerRef containerRef="First"/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </AcceptedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="A" value="0" comparisonOperator="!="/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
          <FailedVerifier>
            <Comparison parameterRef="A" value="9"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </FailedVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Trusting">
        <CommandContainer name="Trusting"/>
        <VerifierSet>
          <CompleteVerifier>
            <ContainerRef containerRef="First"/>
            <CheckWindow timeToStopChecking="PT10S"/>
          </CompleteVerifier>
          <FailedVerifier>
            <Comparison parameterRef="/yamcs/x" value="1"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </FailedVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Partial">
        <ArgumentList><Argument name="KIND" argumentTypeRef="U8"/></ArgumentList>
        <CommandContainer name="Partial">
          <EntryList><ArgumentRefEntry argumentRef="KIND"/></EntryList>
        </CommandContainer>
        <VerifierSet>
          <AcceptedVerifier>
            <Comparison parameterRef="/yamcs/x" value="1"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </AcceptedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="A" value="1"/>
            <CheckWindow timeToStopChecking="PT10S"/>
            <ArgumentRestrictionList>
              <ArgumentAssignment argumentName="KIND" argumentValue="1"/>
            </ArgumentRestrictionList>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Fire">
        <ArgumentList>
          <Argument name="ENGINE" argumentTypeRef="U8"/>
          <Argument name="POWER" argumentTypeRef="Tenths"/>
        </ArgumentList>
        <CommandContainer name="Fire">
          <EntryList><ArgumentRefEntry argumentRef="ENGINE"/><ArgumentRefEntry argumentRef="POWER"/></EntryList>
        </CommandContainer>
        <TransmissionConstraintList>
          <TransmissionConstraint>
            <Comparison parameterRef="A" value="1"/>
            <ArgumentRestrictionList>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="1"/>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="2"/>
              <ArgumentAssignment argumentName="POWER" argumentValue="0.3"/>
            </ArgumentRestrictionList>
          </TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Assume">
        <CommandContainer name="Assume"/>
        <TransmissionConstraintList>
          <TransmissionConstraint><Comparison parameterRef="AWAY" value="1"/></TransmissionConstraint>
          <TransmissionConstraint><Comparison parameterRef="DECLARED" value="1"/></TransmissionConstraint>
          <TransmissionConstraint><Comparison parameterRef="ORPHAN" value="1"/></TransmissionConstraint>
          <TransmissionConstraint><Comparison parameterRef="SPAN" value="1"/></TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Doubt">
        <CommandContainer name="Doubt"/>
        <TransmissionConstraintList>
          <TransmissionConstraint><Comparison parameterRef="DOUBTED" value="1"/></TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Nested">
        <CommandContainer name="Nested"/>
        <TransmissionConstraintList>
          <TransmissionConstraint><Comparison parameterRef="OUTER" value="1"/></TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
