<?xml version="1.0" encoding="UTF-8"?>
<!-- Lengths, checks and custom algorithms. -->
<SpaceSystem name="Chk" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <IntegerParameterType name="U4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="U7" signed="false"><IntegerDataEncoding sizeInBits="7"/></IntegerParameterType>
      <StringParameterType name="DIGITS_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>72</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <IntegerParameterType name="CCITT_T">
        <IntegerDataEncoding sizeInBits="16">
          <ErrorDetectCorrect><CRC width="16"><Polynomial>1021</Polynomial><InitRemainder>FFFF</InitRemainder></CRC></ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="ZIP_T">
        <IntegerDataEncoding sizeInBits="32">
          <ErrorDetectCorrect>
            <CRC width="32" reflectData="true" reflectRemainder="true">
              <Polynomial>04C11DB7</Polynomial>
              <InitRemainder>FFFFFFFF</InitRemainder>
              <FinalXOR>FFFFFFFF</FinalXOR>
            </CRC>
          </ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="USB_T">
        <IntegerDataEncoding sizeInBits="5">
          <ErrorDetectCorrect>
            <CRC width="5" reflectData="true" reflectRemainder="true">
              <Polynomial>05</Polynomial>
              <InitRemainder>1F</InitRemainder>
              <FinalXOR>1F</FinalXOR>
            </CRC>
          </ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="SUM_T">
        <IntegerDataEncoding sizeInBits="8"><ErrorDetectCorrect><Checksum name="sum8"/></ErrorDetectCorrect></IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="XOR_T">
        <IntegerDataEncoding sizeInBits="8"><ErrorDetectCorrect><XOR/></ErrorDetectCorrect></IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="FLETCHER_T">
        <IntegerDataEncoding sizeInBits="16"><ErrorDetectCorrect><Checksum name="fletcher16"/></ErrorDetectCorrect></IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="ADLER_T">
        <IntegerDataEncoding sizeInBits="32"><ErrorDetectCorrect><Checksum name="adler32"/></ErrorDetectCorrect></IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="CUSTOM_T">
        <IntegerDataEncoding sizeInBits="8">
          <ErrorDetectCorrect><Checksum name="custom"><InputAlgorithm name="Span"/></Checksum></ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="ODD_T">
        <IntegerDataEncoding sizeInBits="1"><ErrorDetectCorrect><Parity type="Odd"/></ErrorDetectCorrect></IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="MODBUS_T">
        <IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst">
          <ErrorDetectCorrect>
            <CRC width="16" reflectData="true" reflectRemainder="true"><Polynomial>8005</Polynomial><InitRemainder>FFFF</InitRemainder></CRC>
          </ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <BinaryParameterType name="PAYLOAD_T">
        <BinaryDataEncoding>
          <SizeInBits>
            <DynamicValue><ParameterInstanceRef parameterRef="LEN"/><LinearAdjustment slope="8" intercept="-16"/></DynamicValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="RAW_T">
        <BinaryDataEncoding>
          <SizeInBits>
            <DynamicValue><ParameterInstanceRef parameterRef="LEN"/><LinearAdjustment slope="8" intercept="-24"/></DynamicValue>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <IntegerParameterType name="VARINT_T">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="ReadVarint"/>
          <ToBinaryTransformAlgorithm name="WriteVarint"/>
        </BinaryDataEncoding>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="B" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="LEN" parameterTypeRef="U8"/>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="W" parameterTypeRef="U16"/>
      <Parameter name="PEC" parameterTypeRef="U16"/>
      <Parameter name="SEAL" parameterTypeRef="U16"/>
      <Parameter name="HI" parameterTypeRef="U4"/>
      <Parameter name="LO" parameterTypeRef="U4"/>
      <Parameter name="SEVEN" parameterTypeRef="U7"/>
      <Parameter name="DIGITS" parameterTypeRef="DIGITS_T"/>
      <Parameter name="CCITT" parameterTypeRef="CCITT_T"/>
      <Parameter name="ZIP" parameterTypeRef="ZIP_T"/>
      <Parameter name="USB" parameterTypeRef="USB_T"/>
      <Parameter name="SUM" parameterTypeRef="SUM_T"/>
      <Parameter name="XOR" parameterTypeRef="XOR_T"/>
      <Parameter name="FLETCHER" parameterTypeRef="FLETCHER_T"/>
      <Parameter name="ADLER" parameterTypeRef="ADLER_T"/>
      <Parameter name="CUSTOM" parameterTypeRef="CUSTOM_T"/>
      <Parameter name="ODD" parameterTypeRef="ODD_T"/>
      <Parameter name="MODBUS" parameterTypeRef="MODBUS_T"/>
      <Parameter name="PAYLOAD" parameterTypeRef="PAYLOAD_T"/>
      <Parameter name="RAW" parameterTypeRef="RAW_T"/>
      <Parameter name="VARINT" parameterTypeRef="VARINT_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Ccitt">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="CCITT"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Zip">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="ZIP"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Usb">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="USB"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Sum">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="SUM"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Xor">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="XOR"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Fletcher">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="FLETCHER"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Adler">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="ADLER"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Custom">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="CUSTOM"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Parity">
        <EntryList><ParameterRefEntry parameterRef="SEVEN"/><ParameterRefEntry parameterRef="ODD"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Modbus">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="MODBUS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Skipping">
        <BinaryEncoding>
          <ErrorDetectCorrect>
            <CRC width="16" parameterRef="W" bitsFromReference="8"><Polynomial>1021</Polynomial><InitRemainder>FFFF</InitRemainder></CRC>
          </ErrorDetectCorrect>
        </BinaryEncoding>
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="W"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Leading">
        <EntryList><ParameterRefEntry parameterRef="PEC"/><ParameterRefEntry parameterRef="DIGITS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Packet" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="ID"/><ParameterRefEntry parameterRef="LEN"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Short">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Long">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="W">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Trailed">
        <EntryList>
          <ParameterRefEntry parameterRef="LEN"/>
          <ParameterRefEntry parameterRef="PAYLOAD"/>
          <ParameterRefEntry parameterRef="PEC">
            <LocationInContainerInBits referenceLocation="containerEnd"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Sparse">
        <EntryList>
          <ParameterRefEntry parameterRef="LEN"/>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="PEC">
            <LocationInContainerInBits referenceLocation="containerEnd"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Opaque">
        <EntryList><ParameterRefEntry parameterRef="RAW"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="ID" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Varied">
        <EntryList><ParameterRefEntry parameterRef="VARINT"/><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Decided">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B">
            <IncludeCondition>
              <CustomAlgorithm name="IsOdd"><InputSet><InputParameterInstanceRef parameterRef="A"/></InputSet></CustomAlgorithm>
            </IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
