<?xml version="1.0" encoding="UTF-8"?>
<!-- Commands with constraints, verifiers, interlocks and effects. -->
<SpaceSystem name="Tug" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="Half"><IntegerDataEncoding sizeInBits="8">
  <DefaultCalibrator>
    <PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator>
  </DefaultCalibrator>
</IntegerDataEncoding></FloatParameterType>
      <BooleanParameterType name="Flag"><IntegerDataEncoding sizeInBits="8"/></BooleanParameterType>
      <EnumeratedParameterType name="Mode" initialValue="ARMED">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="0" label="SAFE"/>
          <Enumeration value="1" label="ARMED"/>
          <Enumeration value="2" label="BURNING"/>
          <Enumeration value="3" label="DOCKED"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <StringParameterType name="Text"></StringParameterType>
      <FloatParameterType name="Total" initialValue="100"></FloatParameterType>
      <IntegerParameterType name="Fuel">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm>
          <ChangeAlarmRanges changeType="changePerSample"><WarningRange maxInclusive="1"/></ChangeAlarmRanges>
        </DefaultAlarm>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="LINK" parameterTypeRef="Flag"/>
      <Parameter name="OVERRIDE" parameterTypeRef="Flag"/>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="ACCEPTED" parameterTypeRef="U8"/>
      <Parameter name="ERROR" parameterTypeRef="U8"/>
      <Parameter name="DONE" parameterTypeRef="U8"/>
      <Parameter name="RESULT" parameterTypeRef="U8"/>
      <Parameter name="LAST" parameterTypeRef="Text"/>
      <Parameter name="SPENT" parameterTypeRef="Total"/>
      <Parameter name="SPARE" parameterTypeRef="Total"/>
      <Parameter name="FUEL" parameterTypeRef="Fuel">
        <ParameterProperties>
          <ValidityCondition><Comparison parameterRef="ERROR" value="255" comparisonOperator="!="/></ValidityCondition>
        </ParameterProperties>
      </Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="ID"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Health">
        <EntryList>
          <ParameterRefEntry parameterRef="MODE"/>
          <ParameterRefEntry parameterRef="FUEL"/>
          <ParameterRefEntry parameterRef="ACCEPTED"/>
          <ParameterRefEntry parameterRef="ERROR"/>
          <ParameterRefEntry parameterRef="DONE"/>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Report">
        <EntryList><ParameterRefEntry parameterRef="RESULT"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="Spare">
        <MathOperation outputParameterRef="SPARE">
          <ParameterInstanceRefOperand parameterRef="DONE"/>
          <ValueOperand>1</ValueOperand>
          <Operator>+</Operator>
          <TriggerSet triggerRate="0"><OnContainerUpdateTrigger containerRef="Health"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <EnumeratedArgumentType name="Engine">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration value="0" label="TRIM"/><Enumeration value="1" label="MAIN"/></EnumerationList>
      </EnumeratedArgumentType>
      <ArrayArgumentType name="Table" arrayTypeRef="U8">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><FixedValue>1</FixedValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Plain" abstract="true">
        <ArgumentList><Argument name="OPCODE" argumentTypeRef="U8"/></ArgumentList>
        <CommandContainer name="Plain"><EntryList><ArgumentRefEntry argumentRef="OPCODE"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="Base" abstract="true">
        <BaseMetaCommand metaCommandRef="Plain"/>
        <TransmissionConstraintList>
          <TransmissionConstraint><Comparison parameterRef="LINK" value="true"/></TransmissionConstraint>
        </TransmissionConstraintList>
        <DefaultSignificance consequenceLevel="vital" reasonForWarning="It moves things."/>
        <VerifierSet>
          <AcceptedVerifier>
            <ParameterValueChange><ParameterRef parameterRef="ACCEPTED"/><Change value="1"/></ParameterValueChange>
            <CheckWindow timeToStopChecking="PT2S"/>
          </AcceptedVerifier>
          <FailedVerifier>
            <Comparison parameterRef="ERROR" value="0" comparisonOperator="!="/>
            <CheckWindow timeToStopChecking="PT60S" timeWindowIsRelativeTo="commandRelease"/>
            <ReturnParmRef parameterRef="ERROR"/>
          </FailedVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Ping">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
      </MetaCommand>
      <MetaCommand name="Burn">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="2"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList>
          <Argument name="THRUST" argumentTypeRef="Half"/>
          <Argument name="ENGINE" argumentTypeRef="Engine"/>
        </ArgumentList>
        <CommandContainer name="Burn">
          <EntryList><ArgumentRefEntry argumentRef="THRUST"/><ArgumentRefEntry argumentRef="ENGINE"/></EntryList>
        </CommandContainer>
        <TransmissionConstraintList>
          <TransmissionConstraint timeOut="PT5S">
            <BooleanExpression>
              <ORedConditions>
                <Condition>
                  <ParameterInstanceRef parameterRef="MODE"/>
                  <ComparisonOperator>==</ComparisonOperator>
                  <Value>ARMED</Value>
                </Condition>
                <Condition>
                  <ParameterInstanceRef parameterRef="OVERRIDE"/>
                  <ComparisonOperator>==</ComparisonOperator>
                  <Value>true</Value>
                </Condition>
              </ORedConditions>
            </BooleanExpression>
          </TransmissionConstraint>
          <TransmissionConstraint suspendable="true">
            <BooleanExpression>
              <Condition>
                <ArgumentInstanceRef argumentRef="THRUST"/>
                <ComparisonOperator>&lt;=</ComparisonOperator>
                <ParameterInstanceRef parameterRef="FUEL"/>
              </Condition>
            </BooleanExpression>
            <ArgumentRestrictionList>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="MAIN"/>
            </ArgumentRestrictionList>
          </TransmissionConstraint>
        </TransmissionConstraintList>
        <DefaultSignificance consequenceLevel="critical" spaceSystemAtRisk="Camera"/>
        <ContextSignificanceList>
          <ContextSignificance>
            <ContextMatch><Comparison parameterRef="MODE" value="DOCKED"/></ContextMatch>
            <Significance consequenceLevel="forbidden" reasonForWarning="The station is in the plume."/>
          </ContextSignificance>
        </ContextSignificanceList>
        <Interlock verificationToWaitFor="executing" verificationProgressPercentage="50" suspendable="true"/>
        <VerifierSet>
          <CompleteVerifier>
            <ContainerRef containerRef="Report"/>
            <CheckWindow timeToStartChecking="PT1S" timeToStopChecking="PT10S"/>
            <ReturnParmRef parameterRef="RESULT"/>
          </CompleteVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="MODE" value="SAFE"/>
            <CheckWindow timeToStopChecking="PT20S"/>
            <ArgumentRestrictionList>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="MAIN"/>
            </ArgumentRestrictionList>
          </CompleteVerifier>
          <ExecutionVerifier>
            <Comparison parameterRef="MODE" value="BURNING"/>
            <CheckWindow timeToStopChecking="PT3S"/>
            <PercentComplete>
              <DynamicValue><ParameterInstanceRef parameterRef="DONE"/><LinearAdjustment slope="10"/></DynamicValue>
            </PercentComplete>
          </ExecutionVerifier>
        </VerifierSet>
        <ParameterToSetList>
          <ParameterToSet parameterRef="LAST" setOnVerification="release"><NewValue>burn</NewValue></ParameterToSet>
          <ParameterToSet parameterRef="SPENT">
            <Derivation>
              <ThisParameterOperand/>
              <ArgumentInstanceRefOperand argumentRef="THRUST"/>
              <Operator>+</Operator>
            </Derivation>
          </ParameterToSet>
          <ParameterToSet parameterRef="OVERRIDE" setOnVerification="failed"><NewValue>false</NewValue></ParameterToSet>
        </ParameterToSetList>
        <ParametersToSuspendAlarmsOnSet>
          <ParameterToSuspendAlarmsOn parameterRef="FUEL" suspenseTime="PT30S" verifierToTriggerOn="accepted"/>
        </ParametersToSuspendAlarmsOnSet>
      </MetaCommand>
      <MetaCommand name="Vent">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="3"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <VerifierSet>
          <AcceptedVerifier>
            <ParameterValueChange><ParameterRef parameterRef="FUEL"/><Change value="-2"/></ParameterValueChange>
            <CheckWindow timeToStopChecking="PT4S" timeWindowIsRelativeTo="commandRelease"/>
          </AcceptedVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Load">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="4"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList>
          <Argument name="SLOT" argumentTypeRef="U8"/>
          <Argument name="TABLE" argumentTypeRef="Table"/>
        </ArgumentList>
        <CommandContainer name="Load">
          <EntryList><ArgumentRefEntry argumentRef="SLOT"/><ArgumentRefEntry argumentRef="TABLE"/></EntryList>
        </CommandContainer>
        <TransmissionConstraintList>
          <TransmissionConstraint>
            <Comparison parameterRef="/yamcs/cmd/arg/SLOT" value="7" comparisonOperator="&lt;"/>
          </TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Drain">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="6"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <VerifierSet>
          <CompleteVerifier>
            <Comparison parameterRef="SPARE" value="5" comparisonOperator="&lt;"/>
            <CheckWindow timeToStopChecking="PT5S"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <BlockMetaCommand name="Depart" shortDescription="Leaves the station.">
        <MetaCommandStepList>
          <MetaCommandStep metaCommandRef="Ping"/>
          <MetaCommandStep metaCommandRef="Burn">
            <ArgumentAssignmentList>
              <ArgumentAssignment argumentName="THRUST" argumentValue="1.5"/>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="TRIM"/>
            </ArgumentAssignmentList>
          </MetaCommandStep>
          <MetaCommandStep metaCommandRef="Load">
            <ArgumentAssignmentList>
              <ArgumentAssignment argumentName="SLOT" argumentValue="2"/>
              <ArgumentAssignment argumentName="TABLE" argumentValue="[7, 8]"/>
            </ArgumentAssignmentList>
          </MetaCommandStep>
          <MetaCommandStep metaCommandRef="Burn">
            <ArgumentAssignmentList>
              <ArgumentAssignment argumentName="THRUST" argumentValue="20"/>
              <ArgumentAssignment argumentName="ENGINE" argumentValue="MAIN"/>
            </ArgumentAssignmentList>
          </MetaCommandStep>
        </MetaCommandStepList>
      </BlockMetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
  <SpaceSystem name="Camera">
    <CommandMetaData>
      <MetaCommandSet>
        <MetaCommand name="Snap">
          <BaseMetaCommand metaCommandRef="Plain">
            <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="5"/></ArgumentAssignmentList>
          </BaseMetaCommand>
          <Interlock/>
          <VerifierSet>
            <CompleteVerifier>
              <Comparison parameterRef="MODE" value="SAFE"/>
              <CheckWindow timeToStopChecking="PT5S"/>
            </CompleteVerifier>
          </VerifierSet>
        </MetaCommand>
      </MetaCommandSet>
    </CommandMetaData>
  </SpaceSystem>
</SpaceSystem>
