<?xml version="1.0" encoding="UTF-8"?>
<!-- A family of commands with a length field. -->
<SpaceSystem name="Cmd" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet><IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType></ParameterTypeSet>
    <ParameterSet><Parameter name="LEN" parameterTypeRef="U8"/><Parameter name="SOURCE" parameterTypeRef="U8" initialValue="9"/></ParameterSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType>
      <IntegerArgumentType name="Speed">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/>
        <ValidRangeSet><ValidRange minInclusive="-100" maxInclusive="-10"/><ValidRange minInclusive="10" maxInclusive="100"/></ValidRangeSet>
      </IntegerArgumentType>
      <EnumeratedArgumentType name="Wheel">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration label="X" value="1"/><Enumeration label="Y" value="2"/></EnumerationList>
      </EnumeratedArgumentType>
      <FloatArgumentType name="Volts">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatArgumentType>
      <StringArgumentType name="Word">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>24</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringArgumentType>
      <BinaryArgumentType name="Key">
        <BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryArgumentType>
      <ArrayArgumentType name="Triple" arrayTypeRef="Byte">
        <DimensionList>
          <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>2</FixedValue></EndingIndex></Dimension>
        </DimensionList>
      </ArrayArgumentType>
      <AggregateArgumentType name="Span">
        <MemberList><Member name="low" typeRef="Byte"/><Member name="high" typeRef="Byte"/></MemberList>
      </AggregateArgumentType>
      <BinaryArgumentType name="Data">
        <BinaryDataEncoding>
          <SizeInBits><DynamicValue><ArgumentInstanceRef argumentRef="size"/><LinearAdjustment slope="8"/></DynamicValue></SizeInBits>
        </BinaryDataEncoding>
      </BinaryArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Base" abstract="true">
        <ArgumentList><Argument name="opcode" argumentTypeRef="Byte"/></ArgumentList>
        <CommandContainer name="Base">
          <EntryList>
            <FixedValueEntry name="sync" binaryValue="0FAB" sizeInBits="8"/>
            <ParameterRefEntry parameterRef="LEN"/>
            <ParameterRefEntry parameterRef="SOURCE"/>
            <ArgumentRefEntry argumentRef="opcode"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Spin">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="opcode" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList><Argument name="wheel" argumentTypeRef="Wheel" initialValue="Y"/><Argument name="speed" argumentTypeRef="Speed"/></ArgumentList>
        <CommandContainer name="Spin">
          <EntryList><ArgumentRefEntry argumentRef="wheel"/><ArgumentRefEntry argumentRef="speed"/></EntryList>
          <BaseContainer containerRef="Base"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Supply">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="opcode" argumentValue="2"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList><Argument name="volts" argumentTypeRef="Volts" initialValue="12"/></ArgumentList>
        <CommandContainer name="Supply">
          <EntryList><ArgumentRefEntry argumentRef="volts"/><FixedValueEntry binaryValue="CAFE"/></EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Load">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="opcode" argumentValue="3"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList><Argument name="size" argumentTypeRef="Byte"/><Argument name="data" argumentTypeRef="Data"/></ArgumentList>
        <CommandContainer name="Load">
          <EntryList><ArgumentRefEntry argumentRef="size"/><ArgumentRefEntry argumentRef="data"/></EntryList>
          <BaseContainer containerRef="Base"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Setup" abstract="true">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="opcode" argumentValue="4"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList>
          <Argument name="word" argumentTypeRef="Word"/>
          <Argument name="key" argumentTypeRef="Key"/>
          <Argument name="triple" argumentTypeRef="Triple"/>
          <Argument name="span" argumentTypeRef="Span"/>
        </ArgumentList>
        <CommandContainer name="Setup">
          <EntryList>
            <ArgumentRefEntry argumentRef="word"/>
            <ArgumentRefEntry argumentRef="key"/>
            <ArgumentRefEntry argumentRef="triple"/>
            <ArgumentRefEntry argumentRef="span"/>
          </EntryList>
          <BaseContainer containerRef="Base"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Preset">
        <BaseMetaCommand metaCommandRef="Setup">
          <ArgumentAssignmentList>
            <ArgumentAssignment argumentName="word" argumentValue="GO"/>
            <ArgumentAssignment argumentName="key" argumentValue="BEEF"/>
            <ArgumentAssignment argumentName="triple" argumentValue="[1, 2, 3]"/>
            <ArgumentAssignment argumentName="span" argumentValue="{low: 4, high: 5}"/>
          </ArgumentAssignmentList>
        </BaseMetaCommand>
        <CommandContainer name="Preset"><EntryList/><BaseContainer containerRef="Setup"/></CommandContainer>
      </MetaCommand>
      <MetaCommand name="Marker">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="opcode" argumentValue="5"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <CommandContainer name="Marker">
          <EntryList><FixedValueEntry binaryValue="0102030405060708090A"/></EntryList>
          <BaseContainer containerRef="Base"/>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
