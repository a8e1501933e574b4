<?xml version="1.0" encoding="UTF-8"?>
<!-- One of each common thing, small enough that all of its generated code can be read. -->
<SpaceSystem name="Lamp" shortDescription="A beacon lamp." xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Nibble"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="Word">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement" byteOrder="leastSignificantByteFirst"/>
      </IntegerParameterType>
      <EnumeratedParameterType name="Colour">
        <IntegerDataEncoding sizeInBits="4"/>
        <EnumerationList><Enumeration value="0" label="RED"/><Enumeration value="1" label="GREEN"/></EnumerationList>
      </EnumeratedParameterType>
      <FloatParameterType name="Volts">
        <UnitSet><Unit>V</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="12">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.01" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRange minInclusive="3" maxInclusive="30"/>
      </FloatParameterType>
      <AggregateParameterType name="Point">
        <MemberList><Member name="x" typeRef="Byte"/><Member name="y" typeRef="Byte"/></MemberList>
      </AggregateParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KIND" parameterTypeRef="Nibble"/>
      <Parameter name="COLOUR" parameterTypeRef="Colour"/>
      <Parameter name="SUPPLY" parameterTypeRef="Volts" shortDescription="At the terminals."/>
      <Parameter name="AIM" parameterTypeRef="Point"/>
      <Parameter name="COUNT" parameterTypeRef="Byte"/>
      <Parameter name="FLASHES" parameterTypeRef="Word"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="HEADER" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="KIND"/><ParameterRefEntry parameterRef="COLOUR"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="STATUS_PKT" shortDescription="Sent every second.">
        <EntryList>
          <ParameterRefEntry parameterRef="SUPPLY">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>12</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="AIM"/>
        </EntryList>
        <BaseContainer containerRef="HEADER">
          <RestrictionCriteria><Comparison parameterRef="KIND" value="1"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="LOG_PKT">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNT"/>
          <ParameterRefEntry parameterRef="FLASHES">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="COUNT"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
        <BaseContainer containerRef="HEADER">
          <RestrictionCriteria><Comparison parameterRef="KIND" value="2"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="Percent">
        <IntegerDataEncoding sizeInBits="8"/>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="100"/></ValidRangeSet>
      </IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="DIM">
        <ArgumentList><Argument name="LEVEL" argumentTypeRef="Percent" initialValue="50"/></ArgumentList>
        <CommandContainer name="DimLayout">
          <EntryList>
            <FixedValueEntry name="OPCODE" binaryValue="D1" sizeInBits="8"/>
            <ArgumentRefEntry argumentRef="LEVEL"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
