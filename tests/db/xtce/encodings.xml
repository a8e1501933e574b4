<?xml version="1.0" encoding="UTF-8"?>
<!-- One container for each family of data encodings. -->
<SpaceSystem name="Enc" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="U3_T"><IntegerDataEncoding sizeInBits="3"/></IntegerParameterType>
      <IntegerParameterType name="U64_T"><IntegerDataEncoding sizeInBits="64"/></IntegerParameterType>
      <IntegerParameterType name="S5_T"><IntegerDataEncoding sizeInBits="5" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="TWOS_T"><IntegerDataEncoding sizeInBits="12" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="ONES_T"><IntegerDataEncoding sizeInBits="12" encoding="onesComplement"/></IntegerParameterType>
      <IntegerParameterType name="MAG_T"><IntegerDataEncoding sizeInBits="8" encoding="signMagnitude"/></IntegerParameterType>
      <IntegerParameterType name="BCD_T"><IntegerDataEncoding sizeInBits="16" encoding="BCD"/></IntegerParameterType>
      <IntegerParameterType name="PACKED_T"><IntegerDataEncoding sizeInBits="16" encoding="packedBCD"/></IntegerParameterType>
      <IntegerParameterType name="LITTLE_T">
        <IntegerDataEncoding sizeInBits="24" encoding="twosComplement" byteOrder="leastSignificantByteFirst"/>
      </IntegerParameterType>
      <IntegerParameterType name="MIXED_T"><IntegerDataEncoding sizeInBits="32" byteOrder="2,3,0,1"/></IntegerParameterType>
      <IntegerParameterType name="MIRROR_T"><IntegerDataEncoding sizeInBits="8" bitOrder="leastSignificantBitFirst"/></IntegerParameterType>
      <IntegerParameterType name="LITTLE12_T"><IntegerDataEncoding sizeInBits="12" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <FloatParameterType name="HALF_T"><FloatDataEncoding sizeInBits="16"/></FloatParameterType>
      <FloatParameterType name="SINGLE_T"><FloatDataEncoding sizeInBits="32" byteOrder="leastSignificantByteFirst"/></FloatParameterType>
      <FloatParameterType name="DOUBLE_T"><FloatDataEncoding sizeInBits="64"/></FloatParameterType>
      <FloatParameterType name="QUAD_T"><FloatDataEncoding sizeInBits="128"/></FloatParameterType>
      <FloatParameterType name="MIL32_T"><FloatDataEncoding sizeInBits="32" encoding="MILSTD_1750A"/></FloatParameterType>
      <FloatParameterType name="MIL48_T"><FloatDataEncoding sizeInBits="48" encoding="MILSTD_1750A"/></FloatParameterType>
      <FloatParameterType name="DEC_T"><FloatDataEncoding sizeInBits="32" encoding="DEC"/></FloatParameterType>
      <FloatParameterType name="IBM_T"><FloatDataEncoding sizeInBits="32" encoding="IBM"/></FloatParameterType>
      <FloatParameterType name="TI32_T"><FloatDataEncoding sizeInBits="32" encoding="TI"/></FloatParameterType>
      <FloatParameterType name="TI40_T"><FloatDataEncoding sizeInBits="40" encoding="TI"/></FloatParameterType>
      <StringParameterType name="PADDED_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="ENDED_T">
        <StringDataEncoding>
          <SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed><TerminationChar>3B</TerminationChar></SizeInBits>
        </StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="TAGGED_T">
        <StringDataEncoding>
          <SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed><LeadingSize sizeInBitsOfSizeTag="8"/></SizeInBits>
        </StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="LATIN_T">
        <StringDataEncoding encoding="ISO-8859-1"><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="WIDE_T">
        <StringDataEncoding encoding="UTF-16LE"><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="C_STRING_T">
        <StringDataEncoding><Variable maxSizeInBits="40"><TerminationChar>00</TerminationChar></Variable></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="PASCAL_T">
        <StringDataEncoding encoding="UTF-16BE"><Variable maxSizeInBits="64"><LeadingSize sizeInBitsOfSizeTag="8"/></Variable></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="SIZED_T">
        <StringDataEncoding>
          <Variable maxSizeInBits="32"><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment slope="8"/></DynamicValue></Variable>
        </StringDataEncoding>
      </StringParameterType>
      <BinaryParameterType name="KEY_T">
        <BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="BLOB_T">
        <BinaryDataEncoding>
          <SizeInBits><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment slope="8"/></DynamicValue></SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="SCRAP_T">
        <BinaryDataEncoding><SizeInBits><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="REST_T">
        <BinaryDataEncoding><SizeInBits><FixedValue>-1</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <IntegerParameterType name="COUNT_TEXT_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </IntegerParameterType>
      <FloatParameterType name="REAL_TEXT_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </FloatParameterType>
      <BooleanParameterType name="FLAG_TEXT_T" oneStringValue="ON" zeroStringValue="OFF">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>24</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </BooleanParameterType>
      <AbsoluteTimeParameterType name="CLOCK_T">
        <Encoding scale="0.5" offset="100"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><Epoch>GPS</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <RelativeTimeParameterType name="DELAY_T"><Encoding scale="0.25"><IntegerDataEncoding sizeInBits="8"/></Encoding></RelativeTimeParameterType>
      <EnumeratedParameterType name="Band">
        <IntegerDataEncoding sizeInBits="7"/>
        <EnumerationList>
          <Enumeration label="OFF" value="0"/>
          <Enumeration label="LOW" value="1" maxValue="9"/>
          <Enumeration label="HIGH" value="10"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <BooleanParameterType name="ARMED_T"><IntegerDataEncoding sizeInBits="1"/></BooleanParameterType>
      <IntegerParameterType name="PERCENT_T" initialValue="50">
        <UnitSet><Unit>%</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="8"/>
        <ValidRange minInclusive="1" maxInclusive="100"/>
      </IntegerParameterType>
      <IntegerParameterType name="DUTY_T" baseType="PERCENT_T"/>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="HI" parameterTypeRef="U4"/>
      <Parameter name="LO" parameterTypeRef="U4"/>
      <Parameter name="U3" parameterTypeRef="U3_T"/>
      <Parameter name="U64" parameterTypeRef="U64_T"/>
      <Parameter name="S5" parameterTypeRef="S5_T"/>
      <Parameter name="TWOS" parameterTypeRef="TWOS_T"/>
      <Parameter name="ONES" parameterTypeRef="ONES_T"/>
      <Parameter name="MAG" parameterTypeRef="MAG_T"/>
      <Parameter name="BCD" parameterTypeRef="BCD_T"/>
      <Parameter name="PACKED" parameterTypeRef="PACKED_T"/>
      <Parameter name="LITTLE" parameterTypeRef="LITTLE_T"/>
      <Parameter name="MIXED" parameterTypeRef="MIXED_T"/>
      <Parameter name="MIRROR" parameterTypeRef="MIRROR_T"/>
      <Parameter name="LITTLE12" parameterTypeRef="LITTLE12_T"/>
      <Parameter name="HALF" parameterTypeRef="HALF_T"/>
      <Parameter name="SINGLE" parameterTypeRef="SINGLE_T"/>
      <Parameter name="DOUBLE" parameterTypeRef="DOUBLE_T"/>
      <Parameter name="QUAD" parameterTypeRef="QUAD_T"/>
      <Parameter name="MIL32" parameterTypeRef="MIL32_T"/>
      <Parameter name="MIL48" parameterTypeRef="MIL48_T"/>
      <Parameter name="DEC" parameterTypeRef="DEC_T"/>
      <Parameter name="IBM" parameterTypeRef="IBM_T"/>
      <Parameter name="TI32" parameterTypeRef="TI32_T"/>
      <Parameter name="TI40" parameterTypeRef="TI40_T"/>
      <Parameter name="PADDED" parameterTypeRef="PADDED_T"/>
      <Parameter name="ENDED" parameterTypeRef="ENDED_T"/>
      <Parameter name="TAGGED" parameterTypeRef="TAGGED_T"/>
      <Parameter name="LATIN" parameterTypeRef="LATIN_T"/>
      <Parameter name="WIDE" parameterTypeRef="WIDE_T"/>
      <Parameter name="C_STRING" parameterTypeRef="C_STRING_T"/>
      <Parameter name="PASCAL" parameterTypeRef="PASCAL_T"/>
      <Parameter name="SIZED" parameterTypeRef="SIZED_T"/>
      <Parameter name="KEY" parameterTypeRef="KEY_T"/>
      <Parameter name="BLOB" parameterTypeRef="BLOB_T"/>
      <Parameter name="SCRAP" parameterTypeRef="SCRAP_T"/>
      <Parameter name="REST" parameterTypeRef="REST_T"/>
      <Parameter name="COUNT_TEXT" parameterTypeRef="COUNT_TEXT_T"/>
      <Parameter name="REAL_TEXT" parameterTypeRef="REAL_TEXT_T"/>
      <Parameter name="FLAG_TEXT" parameterTypeRef="FLAG_TEXT_T"/>
      <Parameter name="CLOCK" parameterTypeRef="CLOCK_T"/>
      <Parameter name="DELAY" parameterTypeRef="DELAY_T"/>
      <Parameter name="BAND" parameterTypeRef="Band"/>
      <Parameter name="ARMED" parameterTypeRef="ARMED_T"/>
      <Parameter name="PERCENT" parameterTypeRef="PERCENT_T"/>
      <Parameter name="DUTY" parameterTypeRef="DUTY_T"/>
      <Parameter name="BIN_0" parameterTypeRef="U8"/>
      <Parameter name="BIN_1" parameterTypeRef="U8"/>
      <Parameter name="BIN_2" parameterTypeRef="U8"/>
      <Parameter name="BIN_3" parameterTypeRef="U8"/>
      <Parameter name="BIN_4" parameterTypeRef="U8"/>
      <Parameter name="BIN_5" parameterTypeRef="U8"/>
      <Parameter name="BIN_6" parameterTypeRef="U8"/>
      <Parameter name="BIN_7" parameterTypeRef="U8"/>
      <Parameter name="BIN_8" parameterTypeRef="U8"/>
      <Parameter name="BIN_9" parameterTypeRef="U8"/>
      <Parameter name="BIN_10" parameterTypeRef="U8"/>
      <Parameter name="BIN_11" parameterTypeRef="U8"/>
      <Parameter name="BIN_12" parameterTypeRef="U8"/>
      <Parameter name="BIN_13" parameterTypeRef="U8"/>
      <Parameter name="BIN_14" parameterTypeRef="U8"/>
      <Parameter name="BIN_15" parameterTypeRef="U8"/>
      <Parameter name="BIN_16" parameterTypeRef="U8"/>
      <Parameter name="BIN_17" parameterTypeRef="U8"/>
      <Parameter name="BIN_18" parameterTypeRef="U8"/>
      <Parameter name="BIN_19" parameterTypeRef="U8"/>
      <Parameter name="BIN_20" parameterTypeRef="U8"/>
      <Parameter name="BIN_21" parameterTypeRef="U8"/>
      <Parameter name="BIN_22" parameterTypeRef="U8"/>
      <Parameter name="BIN_23" parameterTypeRef="U8"/>
      <Parameter name="BIN_24" parameterTypeRef="U8"/>
      <Parameter name="BIN_25" parameterTypeRef="U8"/>
      <Parameter name="BIN_26" parameterTypeRef="U8"/>
      <Parameter name="BIN_27" parameterTypeRef="U8"/>
      <Parameter name="BIN_28" parameterTypeRef="U8"/>
      <Parameter name="BIN_29" parameterTypeRef="U8"/>
      <Parameter name="BIN_30" parameterTypeRef="U8"/>
      <Parameter name="BIN_31" parameterTypeRef="U8"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Wide">
        <EntryList><ParameterRefEntry parameterRef="U3"/><ParameterRefEntry parameterRef="U64"/><ParameterRefEntry parameterRef="S5"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Signed">
        <EntryList><ParameterRefEntry parameterRef="TWOS"/><ParameterRefEntry parameterRef="ONES"/><ParameterRefEntry parameterRef="MAG"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Decimal">
        <EntryList><ParameterRefEntry parameterRef="BCD"/><ParameterRefEntry parameterRef="PACKED"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Orders">
        <EntryList>
          <ParameterRefEntry parameterRef="HI"/>
          <ParameterRefEntry parameterRef="LITTLE"/>
          <ParameterRefEntry parameterRef="LO"/>
          <ParameterRefEntry parameterRef="MIXED"/>
          <ParameterRefEntry parameterRef="MIRROR"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Partial">
        <EntryList><ParameterRefEntry parameterRef="LITTLE12"/><ParameterRefEntry parameterRef="LO"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Ieee">
        <EntryList>
          <ParameterRefEntry parameterRef="HALF"/>
          <ParameterRefEntry parameterRef="SINGLE"/>
          <ParameterRefEntry parameterRef="DOUBLE"/>
          <ParameterRefEntry parameterRef="QUAD"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Legacy">
        <EntryList>
          <ParameterRefEntry parameterRef="MIL32"/>
          <ParameterRefEntry parameterRef="MIL48"/>
          <ParameterRefEntry parameterRef="DEC"/>
          <ParameterRefEntry parameterRef="IBM"/>
          <ParameterRefEntry parameterRef="TI32"/>
          <ParameterRefEntry parameterRef="TI40"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Buffers">
        <EntryList>
          <ParameterRefEntry parameterRef="PADDED"/>
          <ParameterRefEntry parameterRef="ENDED"/>
          <ParameterRefEntry parameterRef="TAGGED"/>
          <ParameterRefEntry parameterRef="LATIN"/>
          <ParameterRefEntry parameterRef="WIDE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Strings">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="C_STRING"/>
          <ParameterRefEntry parameterRef="PASCAL"/>
          <ParameterRefEntry parameterRef="SIZED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Shifted">
        <EntryList>
          <ParameterRefEntry parameterRef="HI"/>
          <ParameterRefEntry parameterRef="C_STRING"/>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Blobs">
        <EntryList><ParameterRefEntry parameterRef="KEY"/><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="BLOB"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Scraps">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="HI"/>
          <ParameterRefEntry parameterRef="SCRAP"/>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Open">
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="REST"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Spelled">
        <EntryList>
          <ParameterRefEntry parameterRef="COUNT_TEXT"/>
          <ParameterRefEntry parameterRef="REAL_TEXT"/>
          <ParameterRefEntry parameterRef="FLAG_TEXT"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Times">
        <EntryList><ParameterRefEntry parameterRef="CLOCK"/><ParameterRefEntry parameterRef="DELAY"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="State">
        <EntryList>
          <ParameterRefEntry parameterRef="ARMED"/>
          <ParameterRefEntry parameterRef="BAND"/>
          <ParameterRefEntry parameterRef="DUTY"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Histogram">
        <EntryList>
          <ParameterRefEntry parameterRef="BIN_0"/>
          <ParameterRefEntry parameterRef="BIN_1"/>
          <ParameterRefEntry parameterRef="BIN_2"/>
          <ParameterRefEntry parameterRef="BIN_3"/>
          <ParameterRefEntry parameterRef="BIN_4"/>
          <ParameterRefEntry parameterRef="BIN_5"/>
          <ParameterRefEntry parameterRef="BIN_6"/>
          <ParameterRefEntry parameterRef="BIN_7"/>
          <ParameterRefEntry parameterRef="BIN_8"/>
          <ParameterRefEntry parameterRef="BIN_9"/>
          <ParameterRefEntry parameterRef="BIN_10"/>
          <ParameterRefEntry parameterRef="BIN_11"/>
          <ParameterRefEntry parameterRef="BIN_12"/>
          <ParameterRefEntry parameterRef="BIN_13"/>
          <ParameterRefEntry parameterRef="BIN_14"/>
          <ParameterRefEntry parameterRef="BIN_15"/>
          <ParameterRefEntry parameterRef="BIN_16"/>
          <ParameterRefEntry parameterRef="BIN_17"/>
          <ParameterRefEntry parameterRef="BIN_18"/>
          <ParameterRefEntry parameterRef="BIN_19"/>
          <ParameterRefEntry parameterRef="BIN_20"/>
          <ParameterRefEntry parameterRef="BIN_21"/>
          <ParameterRefEntry parameterRef="BIN_22"/>
          <ParameterRefEntry parameterRef="BIN_23"/>
          <ParameterRefEntry parameterRef="BIN_24"/>
          <ParameterRefEntry parameterRef="BIN_25"/>
          <ParameterRefEntry parameterRef="BIN_26"/>
          <ParameterRefEntry parameterRef="BIN_27"/>
          <ParameterRefEntry parameterRef="BIN_28"/>
          <ParameterRefEntry parameterRef="BIN_29"/>
          <ParameterRefEntry parameterRef="BIN_30"/>
          <ParameterRefEntry parameterRef="BIN_31"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
