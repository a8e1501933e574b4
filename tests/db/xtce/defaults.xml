<?xml version="1.0" encoding="UTF-8"?>
<!-- Counts whose initial values are not zero. -->
<SpaceSystem name="Def" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <StringParameterType name="NAME_T" initialValue="a">
        <StringDataEncoding><Variable maxSizeInBits="64"><TerminationChar>00</TerminationChar></Variable></StringDataEncoding>
      </StringParameterType>
      <ArrayParameterType name="WORDS_T" arrayTypeRef="U8">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8" initialValue="2"/>
      <Parameter name="NAME" parameterTypeRef="NAME_T"/>
      <Parameter name="WORDS" parameterTypeRef="WORDS_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Names">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="NAME">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Square">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="WORDS">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
