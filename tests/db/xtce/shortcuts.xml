<?xml version="1.0" encoding="UTF-8"?>
<!-- Layouts that take a faster path, beside near misses that must not. -->
<SpaceSystem name="Shortcuts" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <BooleanParameterType name="Flag"><IntegerDataEncoding sizeInBits="1"/></BooleanParameterType>
      <IntegerParameterType name="Nibble"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="Triple"><IntegerDataEncoding sizeInBits="24"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ALIGNED" parameterTypeRef="Flag"/>
      <Parameter name="SHIFTED" parameterTypeRef="Flag"/>
      <Parameter name="HIGH" parameterTypeRef="Nibble"/>
      <Parameter name="LOW" parameterTypeRef="Nibble"/>
      <Parameter name="COUNT" parameterTypeRef="Byte"/>
      <Parameter name="VALUES" parameterTypeRef="Triple"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Flags">
        <EntryList>
          <ParameterRefEntry parameterRef="ALIGNED"><RepeatEntry><Count><FixedValue>16</FixedValue></Count></RepeatEntry></ParameterRefEntry>
          <ParameterRefEntry parameterRef="HIGH"/>
          <ParameterRefEntry parameterRef="SHIFTED"><RepeatEntry><Count><FixedValue>8</FixedValue></Count></RepeatEntry></ParameterRefEntry>
          <ParameterRefEntry parameterRef="LOW"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Head" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="HIGH"/><ParameterRefEntry parameterRef="LOW"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Series">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNT"/>
          <ParameterRefEntry parameterRef="VALUES">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="COUNT"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
        <BaseContainer containerRef="Head">
          <RestrictionCriteria>
            <ComparisonList><Comparison parameterRef="HIGH" value="10"/><Comparison parameterRef="LOW" value="5"/></ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
