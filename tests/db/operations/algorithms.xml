<?xml version="1.0" encoding="UTF-8"?>
<!-- Math and custom algorithms, and their triggers. -->
<SpaceSystem name="Lab" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="I16"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/></IntegerParameterType>
      <FloatParameterType name="Half"><IntegerDataEncoding sizeInBits="8">
  <DefaultCalibrator>
    <PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator>
  </DefaultCalibrator>
</IntegerDataEncoding></FloatParameterType>
      <FloatParameterType name="Real"></FloatParameterType>
      <IntegerParameterType name="Counter" initialValue="0"></IntegerParameterType>
      <FloatParameterType name="Watts">
        <UnitSet><Unit>W</Unit></UnitSet>
        <DefaultAlarm><StaticAlarmRanges><WarningRange maxInclusive="100"/></StaticAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <EnumeratedParameterType name="Zone">
        <EnumerationList><Enumeration value="0" label="HOME"/><Enumeration value="1" label="AWAY"/></EnumerationList>
      </EnumeratedParameterType>
      <StringParameterType name="Note"></StringParameterType>
      <AggregateParameterType name="Position">
        <MemberList><Member name="x" typeRef="I16"/><Member name="y" typeRef="I16"/></MemberList>
      </AggregateParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="VOLTS" parameterTypeRef="Half"/>
      <Parameter name="AMPS" parameterTypeRef="I16"/>
      <Parameter name="POSITION" parameterTypeRef="Position"/>
      <Parameter name="ECHO" parameterTypeRef="Half"/>
      <Parameter name="WATTS" parameterTypeRef="Watts"/>
      <Parameter name="TWICE" parameterTypeRef="Real"/>
      <Parameter name="STEP" parameterTypeRef="Real"/>
      <Parameter name="RATIO" parameterTypeRef="Half"/>
      <Parameter name="PACKETS" parameterTypeRef="Counter"/>
      <Parameter name="BEATS" parameterTypeRef="Counter"/>
      <Parameter name="ZONE" parameterTypeRef="Zone"/>
      <Parameter name="NOTE" parameterTypeRef="Note"/>
      <Parameter name="RANGE" parameterTypeRef="Real"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="ID"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Electrical">
        <EntryList><ParameterRefEntry parameterRef="VOLTS"/><ParameterRefEntry parameterRef="AMPS"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Place">
        <EntryList><ParameterRefEntry parameterRef="POSITION"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Fix">
        <EntryList><ContainerRefEntry containerRef="Place"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Mirror">
        <EntryList><ParameterRefEntry parameterRef="ECHO"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="Doubled">
        <MathOperation outputParameterRef="TWICE">
          <ParameterInstanceRefOperand parameterRef="WATTS"/>
          <ValueOperand>2</ValueOperand>
          <Operator>*</Operator>
          <TriggerSet triggerRate="0"><OnParameterUpdateTrigger parameterRef="WATTS"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Power">
        <MathOperation outputParameterRef="WATTS">
          <ParameterInstanceRefOperand parameterRef="VOLTS"/>
          <ParameterInstanceRefOperand parameterRef="AMPS"/>
          <Operator>*</Operator>
          <TriggerSet triggerRate="0"><OnContainerUpdateTrigger containerRef="Electrical"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Step">
        <MathOperation outputParameterRef="STEP">
          <ParameterInstanceRefOperand parameterRef="VOLTS" useCalibratedValue="false"/>
          <ParameterInstanceRefOperand parameterRef="VOLTS" instance="-2"/>
          <Operator>-</Operator>
          <TriggerSet triggerRate="0"><OnParameterUpdateTrigger parameterRef="VOLTS"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Count">
        <MathOperation outputParameterRef="PACKETS">
          <ThisParameterOperand/>
          <ValueOperand>1</ValueOperand>
          <Operator>+</Operator>
          <TriggerSet><OnContainerUpdateTrigger containerRef="Packet"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Clock">
        <MathOperation outputParameterRef="BEATS">
          <ThisParameterOperand/>
          <ValueOperand>1</ValueOperand>
          <Operator>+</Operator>
          <TriggerSet><OnPeriodicRateTrigger fireRateInSeconds="0.5"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Ratio">
        <MathOperation outputParameterRef="RATIO">
          <ValueOperand>1</ValueOperand>
          <ParameterInstanceRefOperand parameterRef="AMPS"/>
          <Operator>/</Operator>
          <TriggerSet triggerRate="0"><OnParameterUpdateTrigger parameterRef="AMPS"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="Echo">
        <MathOperation outputParameterRef="ECHO">
          <ParameterInstanceRefOperand parameterRef="POSITION.x"/>
          <TriggerSet triggerRate="0"><OnContainerUpdateTrigger containerRef="Place"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <CustomAlgorithm name="Classify" shortDescription="Says how far from home the probe is.">
        <AlgorithmText language="Python">far = hypot(at.x, at.y) &gt; limit
        ```
        zone = "AWAY" if far else "HOME"</AlgorithmText>
        <InputSet>
          <InputParameterInstanceRef parameterRef="POSITION" inputName="at"/>
          <InputParameterInstanceRef parameterRef="VOLTS"/>
          <Constant constantName="limit" value="5"/>
        </InputSet>
        <OutputSet>
          <OutputParameterRef parameterRef="ZONE" outputName="zone"/>
          <OutputParameterRef parameterRef="NOTE"/>
          <OutputParameterRef parameterRef="RANGE"/>
        </OutputSet>
      </CustomAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
</SpaceSystem>
