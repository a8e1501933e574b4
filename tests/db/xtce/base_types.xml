<?xml version="1.0" encoding="UTF-8"?>
<!-- Encodings that inherit from those of base types, and an enumeration of text. -->
<SpaceSystem name="Heir" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="Word">
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement" byteOrder="leastSignificantByteFirst">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="2" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
          <ContextCalibratorList>
            <ContextCalibrator>
              <ContextMatch><Comparison parameterRef="GAIN" value="1"/></ContextMatch>
              <Calibrator><PolynomialCalibrator><Term coefficient="100" exponent="1"/></PolynomialCalibrator></Calibrator>
            </ContextCalibrator>
          </ContextCalibratorList>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="Wide" baseType="Word"><IntegerDataEncoding sizeInBits="24"/></IntegerParameterType>
      <IntegerParameterType name="Alias" baseType="Wide"/>
      <IntegerParameterType name="Tripled" baseType="Alias">
        <IntegerDataEncoding byteOrder="mostSignificantByteFirst">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="3" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <FloatParameterType name="Real" baseType="Word"><FloatDataEncoding/></FloatParameterType>
      <IntegerParameterType name="Listed">
        <IntegerDataEncoding sizeInBits="24">
          <ByteOrderList><Byte byteSignificance="1"/><Byte byteSignificance="2"/><Byte byteSignificance="0"/></ByteOrderList>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <IntegerParameterType name="SignedListed" baseType="Listed"><IntegerDataEncoding encoding="twosComplement"/></IntegerParameterType>
      <StringParameterType name="Pair">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="Glyph" baseType="Pair"><StringDataEncoding encoding="UTF-16LE"/></StringParameterType>
      <RelativeTimeParameterType name="Ticks">
        <Encoding scale="0.25"><IntegerDataEncoding sizeInBits="16"/></Encoding>
      </RelativeTimeParameterType>
      <RelativeTimeParameterType name="Late" baseType="Ticks"><Encoding offset="10"/></RelativeTimeParameterType>
      <EnumeratedParameterType name="Valve" initialValue="SHUT">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding>
        <EnumerationList><Enumeration value="OP" label="OPEN"/><Enumeration value="CL" label="SHUT"/></EnumerationList>
      </EnumeratedParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="GAIN" parameterTypeRef="U8"/>
      <Parameter name="WIDE" parameterTypeRef="Wide"/>
      <Parameter name="TRIPLED" parameterTypeRef="Tripled"/>
      <Parameter name="REAL" parameterTypeRef="Real"/>
      <Parameter name="LISTED" parameterTypeRef="SignedListed"/>
      <Parameter name="GLYPH" parameterTypeRef="Glyph"/>
      <Parameter name="LATE" parameterTypeRef="Late"/>
      <Parameter name="VALVE" parameterTypeRef="Valve"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Numbers">
        <EntryList>
          <ParameterRefEntry parameterRef="GAIN"/>
          <ParameterRefEntry parameterRef="WIDE"/>
          <ParameterRefEntry parameterRef="TRIPLED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Others">
        <EntryList>
          <ParameterRefEntry parameterRef="REAL"/>
          <ParameterRefEntry parameterRef="LISTED"/>
          <ParameterRefEntry parameterRef="GLYPH"/>
          <ParameterRefEntry parameterRef="LATE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Tap">
        <EntryList>
          <ParameterRefEntry parameterRef="VALVE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Flow">
        <EntryList><ParameterRefEntry parameterRef="GAIN"/></EntryList>
        <BaseContainer containerRef="Tap"><RestrictionCriteria><Comparison parameterRef="VALVE" value="OPEN"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
