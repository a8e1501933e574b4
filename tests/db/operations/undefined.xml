<?xml version="1.0" encoding="UTF-8"?>
<!-- Rules that cite what no file defines, beside rules that must still work. -->
<SpaceSystem name="Gaps" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <EnumeratedParameterType name="State">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration value="0" label="OFF"/><Enumeration value="1" label="ON"/></EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType name="Real"></FloatParameterType>
      <IntegerParameterType name="Level">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="10"/></StaticAlarmRanges></DefaultAlarm>
        <ContextAlarmList>
          <ContextAlarm>
            <StaticAlarmRanges><WarningRange maxInclusive="99"/></StaticAlarmRanges>
            <ContextMatch><Comparison parameterRef="/yamcs/cmdHist/count" value="1"/></ContextMatch>
          </ContextAlarm>
        </ContextAlarmList>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="STATE" parameterTypeRef="State"/>
      <Parameter name="GOOD" parameterTypeRef="Real"/>
      <Parameter name="BAD" parameterTypeRef="Real"/>
      <Parameter name="LEVEL" parameterTypeRef="Level"/>
      <Parameter name="DOUBT" parameterTypeRef="U8">
        <ParameterProperties>
          <ValidityCondition><Comparison parameterRef="/yamcs/cmdHist/count" value="1"/></ValidityCondition>
        </ParameterProperties>
      </Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet">
        <EntryList><ParameterRefEntry parameterRef="STATE"/><ParameterRefEntry parameterRef="LEVEL"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="Good">
        <MathOperation outputParameterRef="GOOD">
          <ParameterInstanceRefOperand parameterRef="LEVEL"/>
          <TriggerSet triggerRate="0">
            <OnParameterUpdateTrigger parameterRef="/yamcs/cmdHist/count"/>
            <OnParameterUpdateTrigger parameterRef="LEVEL"/>
          </TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Bad">
        <MathOperation outputParameterRef="BAD">
          <ParameterInstanceRefOperand parameterRef="/yamcs/cmdHist/count"/>
          <TriggerSet triggerRate="0"><OnParameterUpdateTrigger parameterRef="LEVEL"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Plain" abstract="true">
        <ArgumentList><Argument name="OPCODE" argumentTypeRef="U8"/></ArgumentList>
        <CommandContainer name="Plain"><EntryList><ArgumentRefEntry argumentRef="OPCODE"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="Guarded" abstract="true">
        <BaseMetaCommand metaCommandRef="Plain"/>
        <TransmissionConstraintList>
          <TransmissionConstraint>
            <Comparison parameterRef="LEVEL" value="0" comparisonOperator="&gt;"/>
          </TransmissionConstraint>
          <TransmissionConstraint suspendable="true" timeOut="PT1S">
            <Comparison parameterRef="/yamcs/links/up" value="true"/>
          </TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Heir">
        <BaseMetaCommand metaCommandRef="Guarded">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
      </MetaCommand>
      <MetaCommand name="Mislabelled">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="2"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <TransmissionConstraintList>
          <TransmissionConstraint><Comparison parameterRef="STATE" value="OM"/></TransmissionConstraint>
        </TransmissionConstraintList>
      </MetaCommand>
      <MetaCommand name="Misspelt">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="3"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <TransmissionConstraintsList>
          <TransmissionConstraint><Comparison parameterRef="LEVEL" value="1"/></TransmissionConstraint>
        </TransmissionConstraintsList>
      </MetaCommand>
      <MetaCommand name="Blind">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="4"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <VerifierSet>
          <ReceivedVerifier>
            <Comparison parameterRef="LEVEL" value="1"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </ReceivedVerifier>
          <CompleteVerifier>
            <CustomAlgorithm name="Ack">
              <InputSet><InputParameterInstanceRef parameterRef="/yamcs/cmdHist/count"/></InputSet>
            </CustomAlgorithm>
            <CheckWindow timeToStopChecking="PT1S"/>
          </CompleteVerifier>
        </VerifierSet>
        <Interlock scopeToSpaceSystem="/Elsewhere"/>
      </MetaCommand>
      <MetaCommand name="Deaf">
        <BaseMetaCommand metaCommandRef="Plain">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="5"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ContextSignificanceList>
          <ContextSignificance>
            <ContextMatch><Comparison parameterRef="/yamcs/cmdHist/count" value="1"/></ContextMatch>
            <Significance consequenceLevel="critical"/>
          </ContextSignificance>
        </ContextSignificanceList>
        <VerifierSet>
          <ReceivedVerifier>
            <Comparison parameterRef="/yamcs/cmdHist/count" value="1"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </ReceivedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="LEVEL" value="1"/>
            <CheckWindow timeToStopChecking="PT1S"/>
          </CompleteVerifier>
        </VerifierSet>
        <ParameterToSetList>
          <ParameterToSet parameterRef="/yamcs/cmdHist/count"><NewValue>1</NewValue></ParameterToSet>
        </ParameterToSetList>
      </MetaCommand>
      <BlockMetaCommand name="Broken">
        <MetaCommandStepList>
          <MetaCommandStep metaCommandRef="Deaf"/>
          <MetaCommandStep metaCommandRef="/yamcs/flush"/>
        </MetaCommandStepList>
      </BlockMetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
