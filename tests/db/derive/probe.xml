<SpaceSystem name="Probe">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U3"><IntegerDataEncoding sizeInBits="3"/></IntegerParameterType>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="S12"><IntegerDataEncoding sizeInBits="12" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="U16Little"><IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <BooleanParameterType name="Flag"><IntegerDataEncoding sizeInBits="1"/></BooleanParameterType>
      <FloatParameterType name="Single"><FloatDataEncoding/></FloatParameterType>
      <FloatParameterType name="Halves">
        <IntegerDataEncoding><DefaultCalibrator><PolynomialCalibrator><Term exponent="0" coefficient="-10"/><Term exponent="1" coefficient="0.5"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="Doubled">
        <FloatDataEncoding sizeInBits="64"><DefaultCalibrator><PolynomialCalibrator><Term exponent="1" coefficient="2"/></PolynomialCalibrator></DefaultCalibrator></FloatDataEncoding>
      </FloatParameterType>
      <EnumeratedParameterType name="State">
        <IntegerDataEncoding/>
        <EnumerationList><Enumeration value="1" label="IDLE"/><Enumeration value="2" label="BUSY"/></EnumerationList>
      </EnumeratedParameterType>
      <StringParameterType name="Line"><StringDataEncoding><SizeInBits><TerminationChar>00</TerminationChar></SizeInBits></StringDataEncoding></StringParameterType>
      <AggregateParameterType name="Point"><MemberList><Member name="x" typeRef="U8"/><Member name="y" typeRef="U8"/></MemberList></AggregateParameterType>
      <ArrayParameterType name="Words" arrayTypeRef="U16Little">
        <DimensionList><Dimension><EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="COUNT"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="VERSION" parameterTypeRef="U3"/>
      <Parameter name="ARMED" parameterTypeRef="Flag"/>
      <Parameter name="OFFSET" parameterTypeRef="S12"/>
      <Parameter name="GAIN" parameterTypeRef="Single"/>
      <Parameter name="COUNT" parameterTypeRef="U8"/>
      <Parameter name="WORDS" parameterTypeRef="Words"/>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="TEMP" parameterTypeRef="Halves"/>
      <Parameter name="RANGE" parameterTypeRef="Doubled"/>
      <Parameter name="STATE" parameterTypeRef="State"/>
      <Parameter name="NOTE" parameterTypeRef="Line"/>
      <Parameter name="AIM" parameterTypeRef="Point"/>
      <Parameter name="EXTRA" parameterTypeRef="U8"/>
      <Parameter name="LAST" parameterTypeRef="U8" initialValue="90"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Sample">
        <EntryList>
          <ParameterRefEntry parameterRef="VERSION"/><ParameterRefEntry parameterRef="ARMED"/><ParameterRefEntry parameterRef="OFFSET"/>
          <ParameterRefEntry parameterRef="GAIN"/><ParameterRefEntry parameterRef="COUNT"/><ParameterRefEntry parameterRef="WORDS"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Header" abstract="true"><EntryList><ParameterRefEntry parameterRef="ID"/></EntryList></SequenceContainer>
      <SequenceContainer name="Status">
        <EntryList>
          <ParameterRefEntry parameterRef="TEMP"/><ParameterRefEntry parameterRef="RANGE"/><ParameterRefEntry parameterRef="STATE"/>
          <ParameterRefEntry parameterRef="NOTE"/><ParameterRefEntry parameterRef="AIM"/>
          <ParameterRefEntry parameterRef="EXTRA"><IncludeCondition><Comparison parameterRef="STATE" value="BUSY"/></IncludeCondition></ParameterRefEntry>
          <ParameterRefEntry parameterRef="COUNT"/><ParameterRefEntry parameterRef="WORDS"/><ParameterRefEntry parameterRef="LAST"/>
        </EntryList>
        <BaseContainer containerRef="Header"><RestrictionCriteria><Comparison parameterRef="ID" value="7"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="Percent"><IntegerDataEncoding/><ValidRangeSet><ValidRange maxInclusive="100"/></ValidRangeSet></IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Throttle">
        <ArgumentList><Argument name="Level" argumentTypeRef="Percent"/></ArgumentList>
        <CommandContainer name="ThrottlePacket"><EntryList><FixedValueEntry binaryValue="C5" sizeInBits="8"/><ArgumentRefEntry argumentRef="Level"/></EntryList></CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
