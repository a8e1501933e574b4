<!-- Little-endian fields, which the Yamcs dialect lays out as C bit fields. -->
<SpaceSystem name="BitFields" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="L1" signed="false"><IntegerDataEncoding sizeInBits="1" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L3" signed="false"><IntegerDataEncoding sizeInBits="3" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L4" signed="false"><IntegerDataEncoding sizeInBits="4" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L5" signed="false"><IntegerDataEncoding sizeInBits="5" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L8" signed="false"><IntegerDataEncoding sizeInBits="8" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L12" signed="false"><IntegerDataEncoding sizeInBits="12" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="L16" signed="false"><IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="S12" signed="true"><IntegerDataEncoding sizeInBits="12" encoding="twosComplement" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="B4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="B8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="B16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <FloatParameterType name="Real"><FloatDataEncoding sizeInBits="64" byteOrder="leastSignificantByteFirst"/></FloatParameterType>
      <ArrayParameterType name="Twelves" arrayTypeRef="L12">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="Bytes" arrayTypeRef="L8">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="Counted" arrayTypeRef="L12">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="COUNT"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
      <AggregateParameterType name="Pair"><MemberList><Member name="low" typeRef="L3"/><Member name="high" typeRef="L5"/></MemberList></AggregateParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="MODE" parameterTypeRef="L3"/>
      <Parameter name="LEVEL" parameterTypeRef="S12"/>
      <Parameter name="FLAG" parameterTypeRef="L1"/>
      <Parameter name="WORD" parameterTypeRef="B16"/>
      <Parameter name="NIBBLE" parameterTypeRef="L4"/>
      <Parameter name="LAST" parameterTypeRef="L4"/>
      <Parameter name="REAL" parameterTypeRef="Real"/>
      <Parameter name="TWELVES" parameterTypeRef="Twelves"/>
      <Parameter name="BYTES" parameterTypeRef="Bytes"/>
      <Parameter name="PAIR" parameterTypeRef="Pair"/>
      <Parameter name="COUNT" parameterTypeRef="L4"/>
      <Parameter name="COUNTED" parameterTypeRef="Counted"/>
      <Parameter name="BIG" parameterTypeRef="B4"/>
      <Parameter name="BYTE" parameterTypeRef="B8"/>
      <Parameter name="KEY" parameterTypeRef="L12"/>
      <Parameter name="SIZE" parameterTypeRef="L12"/>
      <Parameter name="EXTRA" parameterTypeRef="L8"/>
      <Parameter name="CRC" parameterTypeRef="L16"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Plain">
        <EntryList>
          <ParameterRefEntry parameterRef="MODE"/>
          <ParameterRefEntry parameterRef="LEVEL"/>
          <ParameterRefEntry parameterRef="FLAG"/>
          <ParameterRefEntry parameterRef="WORD"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Shifted">
        <EntryList>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="TWELVES"/>
          <ParameterRefEntry parameterRef="BYTES"/>
          <ParameterRefEntry parameterRef="PAIR"/>
          <ParameterRefEntry parameterRef="REAL"/>
          <ParameterRefEntry parameterRef="LAST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Listed">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNT"/>
          <ParameterRefEntry parameterRef="COUNTED"/>
          <ParameterRefEntry parameterRef="BYTE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Conditional">
        <EntryList>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="EXTRA"><IncludeCondition><Comparison parameterRef="NIBBLE" value="1"/></IncludeCondition></ParameterRefEntry>
          <ParameterRefEntry parameterRef="FLAG"><LocationInContainerInBits referenceLocation="previousEntry"><FixedValue>3</FixedValue></LocationInContainerInBits></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Mixed">
        <EntryList>
          <ParameterRefEntry parameterRef="BIG"/>
          <ParameterRefEntry parameterRef="NIBBLE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Keyed" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="KEY"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="First">
        <EntryList>
          <ParameterRefEntry parameterRef="BYTE"/>
        </EntryList>
        <BaseContainer containerRef="Keyed"><RestrictionCriteria><Comparison parameterRef="KEY" value="291"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Second">
        <EntryList>
          <ParameterRefEntry parameterRef="WORD"/>
        </EntryList>
        <BaseContainer containerRef="Keyed"><RestrictionCriteria><Comparison parameterRef="KEY" value="801"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Checked">
        <EntryList>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="KEY"/>
          <ParameterRefEntry parameterRef="CRC"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Located">
        <EntryList>
          <ParameterRefEntry parameterRef="KEY"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>4</FixedValue></LocationInContainerInBits></ParameterRefEntry>
          <ParameterRefEntry parameterRef="NIBBLE"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits></ParameterRefEntry>
          <ParameterRefEntry parameterRef="MODE"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>18</FixedValue></LocationInContainerInBits></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Measured">
        <EntryList>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="SIZE"/>
          <ParameterRefEntry parameterRef="WORD"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="L3" signed="false"><IntegerDataEncoding sizeInBits="3" byteOrder="leastSignificantByteFirst"/></IntegerArgumentType>
      <IntegerArgumentType name="L16" signed="false"><IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst"/></IntegerArgumentType>
      <IntegerArgumentType name="B3" signed="false"><IntegerDataEncoding sizeInBits="3"/></IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Spare">
        <ArgumentList>
          <Argument name="mode" argumentTypeRef="L3"/>
        </ArgumentList>
        <CommandContainer name="Spare">
          <EntryList>
            <ArgumentRefEntry argumentRef="mode"/>
            <FixedValueEntry name="spare" binaryValue="11" sizeInBits="5"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Lead">
        <ArgumentList>
          <Argument name="word" argumentTypeRef="L16"/>
          <Argument name="mode" argumentTypeRef="L3"/>
        </ArgumentList>
        <CommandContainer name="Lead">
          <EntryList>
            <ArgumentRefEntry argumentRef="word"/>
            <FixedValueEntry name="spare" binaryValue="11" sizeInBits="5"/>
            <ArgumentRefEntry argumentRef="mode"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Lost">
        <ArgumentList>
          <Argument name="word" argumentTypeRef="L16"/>
          <Argument name="big" argumentTypeRef="B3"/>
        </ArgumentList>
        <CommandContainer name="Lost">
          <EntryList>
            <ArgumentRefEntry argumentRef="word"/>
            <FixedValueEntry name="spare" binaryValue="11" sizeInBits="5"/>
            <ArgumentRefEntry argumentRef="big"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Leak">
        <ArgumentList>
          <Argument name="word" argumentTypeRef="L16"/>
        </ArgumentList>
        <CommandContainer name="Leak">
          <EntryList>
            <ArgumentRefEntry argumentRef="word"/>
            <FixedValueEntry name="one" binaryValue="01" sizeInBits="4"/>
            <FixedValueEntry name="two" binaryValue="02" sizeInBits="4"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
