<!-- Parts that stand one level above their place. -->
<SpaceSystem name="Rig">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Byte"><IntegerDataEncoding/></IntegerParameterType>
      <IntegerParameterType name="Count">
        <IntegerDataEncoding sizeInBits="16"/>
        <ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>
      </IntegerParameterType>
      <FloatParameterType name="Real">
        <FloatDataEncoding/>
        <ByteOrderList>
          <Byte byteSignificance="0"/><Byte byteSignificance="1"/><Byte byteSignificance="2"/><Byte byteSignificance="3"/>
        </ByteOrderList>
      </FloatParameterType>
      <EnumeratedParameterType name="State">
        <ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>
        <IntegerDataEncoding sizeInBits="16"/>
        <Enumeration label="ON" value="1"/>
      </EnumeratedParameterType>
      <AggregateParameterType name="Place">
        <Member name="x" typeRef="Byte"/>
        <Member name="y" typeRef="Byte"/>
      </AggregateParameterType>
      <FloatParameterType name="Doubled" byteOrder="leastSignificantByteFirst">
        <IntegerDataEncoding sizeInBits="16"/>
        <PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KIND" parameterTypeRef="Byte"/>
      <Parameter name="COUNT" parameterTypeRef="Count"/>
      <Parameter name="REAL" parameterTypeRef="Real"/>
      <Parameter name="STATE" parameterTypeRef="State"/>
      <Parameter name="PLACE" parameterTypeRef="Place"/>
      <Parameter name="LAST" parameterTypeRef="Doubled"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Header" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="KIND"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
    <SequenceContainer name="Report">
      <EntryList>
        <ParameterRefEntry parameterRef="COUNT"/>
        <ParameterRefEntry parameterRef="REAL"/>
        <ParameterRefEntry parameterRef="STATE"/>
        <ParameterRefEntry parameterRef="PLACE"/>
      </EntryList>
      <ParameterRefEntry parameterRef="LAST"/>
      <BaseContainer containerRef="Header"/>
      <RestrictionCriteria><Comparison parameterRef="KIND" value="7"/></RestrictionCriteria>
    </SequenceContainer>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="Word">
        <IntegerDataEncoding sizeInBits="16"/>
        <ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>
      </IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Order" abstract="true">
        <ArgumentList><Argument name="code" argumentTypeRef="Byte"/></ArgumentList>
        <CommandContainer name="Order"><EntryList><ArgumentRefEntry argumentRef="code"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="Poke">
        <BaseMetaCommand metaCommandRef="Order"/>
        <ArgumentAssignmentList><ArgumentAssignment argumentName="code" argumentValue="5"/></ArgumentAssignmentList>
        <Argument name="word" argumentTypeRef="Word"/>
        <CommandContainer name="Poke"><EntryList><ArgumentRefEntry argumentRef="word"/></EntryList></CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
