<?xml version="1.0" encoding="UTF-8"?>
<!-- The forms that only XTCE 1.0 and 1.1 have. -->
<SpaceSystem name="Old" xmlns="http://www.omg.org/space/xtce">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="TWOS_T">
        <IntegerDataEncoding sizeInBits="16" encoding="twosCompliment">
          <ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="ONES_T">
        <IntegerDataEncoding sizeInBits="8" encoding="onesCompliment"/>
        <DefaultCalibrator><PolynomialCalibrator><Term coefficient="3" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
      </IntegerParameterType>
      <ArrayParameterType name="ROW_T" arrayTypeRef="U8" numberOfDimensions="1"/>
      <StringParameterType name="ENDED_T">
        <StringDataEncoding><SizeInBits><TerminationChar>00</TerminationChar></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="TAGGED_T">
        <StringDataEncoding><SizeInBits><LeadingSize sizeInBitsOfSizeTag="8"/></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <IntegerParameterType name="CRC_T">
        <IntegerDataEncoding sizeInBits="16">
          <ErrorDetectCorrect>
            <CRC>
              <Polynomial>
                <Term coefficient="1" exponent="16"/>
                <Term coefficient="1" exponent="12"/>
                <Term coefficient="1" exponent="5"/>
                <Term coefficient="1" exponent="0"/>
              </Polynomial>
            </CRC>
          </ErrorDetectCorrect>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <StringParameterType name="DIGITS_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>72</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="TWOS" parameterTypeRef="TWOS_T"/>
      <Parameter name="ONES" parameterTypeRef="ONES_T"/>
      <Parameter name="ROW" parameterTypeRef="ROW_T"/>
      <Parameter name="ENDED" parameterTypeRef="ENDED_T"/>
      <Parameter name="TAGGED" parameterTypeRef="TAGGED_T"/>
      <Parameter name="CRC" parameterTypeRef="CRC_T"/>
      <Parameter name="DIGITS" parameterTypeRef="DIGITS_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Forms">
        <EntryList>
          <ParameterRefEntry parameterRef="TWOS"/>
          <ParameterRefEntry parameterRef="ONES"/>
          <ArrayParameterRefEntry parameterRef="ROW">
            <DimensionList>
              <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension>
            </DimensionList>
          </ArrayParameterRefEntry>
          <ParameterRefEntry parameterRef="ENDED"/>
          <ParameterRefEntry parameterRef="TAGGED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Terms">
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="CRC"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <ArgumementArrayType name="Pair" arrayTypeRef="U8"/>
      <RelativeTimeAgumentType name="Wait"><Encoding><IntegerDataEncoding sizeInBits="8"/></Encoding></RelativeTimeAgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Go">
        <ArgumentList><Argument name="pair" argumentTypeRef="Pair"/><Argument name="wait" argumentTypeRef="Wait"/></ArgumentList>
        <CommandContainer name="Go">
          <EntryList>
            <ArrayArgumentRefEntry parameterRef="pair">
              <DimensionList>
                <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension>
              </DimensionList>
            </ArrayArgumentRefEntry>
            <ArgumentRefEntry argumentRef="wait"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
  <SpaceSystem name="Unit">
    <Defaults><DefaultDataEncoding byteOrder="leastSignificantByteFirst"/></Defaults>
    <TelemetryMetaData>
      <ParameterTypeSet><IntegerParameterType name="U16"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType></ParameterTypeSet>
      <ParameterSet><Parameter name="W" parameterTypeRef="U16"/></ParameterSet>
      <ContainerSet>
        <SequenceContainer name="Inner">
          <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="W"/><ParameterRefEntry parameterRef="../ONES"/></EntryList>
        </SequenceContainer>
      </ContainerSet>
    </TelemetryMetaData>
  </SpaceSystem>
</SpaceSystem>
