<?xml version="1.0" encoding="UTF-8"?>
<!-- Arrays that are longer than `serde` goes, at each depth, and text. -->
<SpaceSystem name="Arrays" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration value="0" label="OFF"/><Enumeration value="1" label="ON"/></EnumerationList>
      </EnumeratedParameterType>
      <BinaryParameterType name="Block">
        <BinaryDataEncoding><SizeInBits><FixedValue>264</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <StringParameterType name="Name">
        <StringDataEncoding encoding="ISO-8859-1">
          <SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed><TerminationChar>00</TerminationChar></SizeInBits>
        </StringDataEncoding>
      </StringParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="NAME" parameterTypeRef="Name"/>
      <Parameter name="COUNT" parameterTypeRef="Byte"/>
      <Parameter name="BLOCKS" parameterTypeRef="Block"/>
      <Parameter name="SPARE" parameterTypeRef="Block"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Table">
        <EntryList>
          <ParameterRefEntry parameterRef="MODE"/>
          <ParameterRefEntry parameterRef="NAME"/>
          <ParameterRefEntry parameterRef="BLOCKS"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ParameterRefEntry>
          <ParameterRefEntry parameterRef="SPARE">
            <IncludeCondition><Comparison parameterRef="MODE" value="ON"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Dump">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNT"/>
          <ParameterRefEntry parameterRef="BLOCKS">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="COUNT"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
