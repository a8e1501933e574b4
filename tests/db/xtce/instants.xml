<?xml version="1.0" encoding="UTF-8"?>
<!-- Times that an f64 of seconds cannot hold, and times that are offsets from others. -->
<SpaceSystem name="Watch" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <AbsoluteTimeParameterType name="Nanoseconds">
        <Encoding units="nanoseconds"><IntegerDataEncoding sizeInBits="64"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Tenths">
        <Encoding scale="0.1" offset="1577836800.000000001"><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Real">
        <Encoding offset="800000000"><FloatDataEncoding sizeInBits="64"/></Encoding>
        <ReferenceTime><Epoch>J2000</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <RelativeTimeParameterType name="Delay">
        <Encoding units="minutes" scale="-0.5"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/></Encoding>
      </RelativeTimeParameterType>
      <RelativeTimeParameterType name="Squared">
        <Encoding units="milliseconds"><IntegerDataEncoding sizeInBits="8"><DefaultCalibrator><PolynomialCalibrator><Term coefficient="1" exponent="2"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding></Encoding>
      </RelativeTimeParameterType>
      <RelativeTimeParameterType name="Months">
        <Encoding units="months"><IntegerDataEncoding sizeInBits="8"/></Encoding>
      </RelativeTimeParameterType>
      <AbsoluteTimeParameterType name="Coarse">
        <Encoding><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><Epoch>GPS</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Fine">
        <Encoding scale="0.0000152587890625"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="COARSE"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Day">
        <Encoding units="days"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><Epoch>1958-01-01</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Millisecond">
        <Encoding units="milliseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="DAY"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Microsecond">
        <Encoding units="microseconds"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="MILLISECOND"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Lag">
        <Encoding units="milliseconds"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="COARSE"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Fraction">
        <Encoding scale="2.3283064365386963e-10"><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="STAMP.seconds"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Chicken">
        <Encoding><IntegerDataEncoding sizeInBits="8"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="EGG"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Egg">
        <Encoding><IntegerDataEncoding sizeInBits="8"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="CHICKEN"/></ReferenceTime>
      </AbsoluteTimeParameterType>
      <ArrayParameterType name="Lags" arrayTypeRef="Lag">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
      <AggregateParameterType name="Stamp">
        <MemberList><Member name="seconds" typeRef="Coarse"/><Member name="fraction" typeRef="Fraction"/></MemberList>
      </AggregateParameterType>
      <IntegerParameterType name="Byte"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="NANOSECONDS" parameterTypeRef="Nanoseconds"/>
      <Parameter name="TENTHS" parameterTypeRef="Tenths"/>
      <Parameter name="REAL" parameterTypeRef="Real"/>
      <Parameter name="DELAY" parameterTypeRef="Delay"/>
      <Parameter name="SQUARED" parameterTypeRef="Squared"/>
      <Parameter name="MONTHS" parameterTypeRef="Months"/>
      <Parameter name="COARSE" parameterTypeRef="Coarse"/>
      <Parameter name="FINE" parameterTypeRef="Fine"/>
      <Parameter name="DAY" parameterTypeRef="Day"/>
      <Parameter name="MILLISECOND" parameterTypeRef="Millisecond"/>
      <Parameter name="MICROSECOND" parameterTypeRef="Microsecond"/>
      <Parameter name="LAG" parameterTypeRef="Lag"/>
      <Parameter name="LAGS" parameterTypeRef="Lags"/>
      <Parameter name="STAMP" parameterTypeRef="Stamp"/>
      <Parameter name="LATER" parameterTypeRef="Fraction"/>
      <Parameter name="CHICKEN" parameterTypeRef="Chicken"/>
      <Parameter name="EGG" parameterTypeRef="Egg"/>
      <Parameter name="HAS_TIME" parameterTypeRef="Byte"/>
      <Parameter name="FINE_INSTANT" parameterTypeRef="Byte"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Singles">
        <EntryList>
          <ParameterRefEntry parameterRef="NANOSECONDS"/>
          <ParameterRefEntry parameterRef="TENTHS"/>
          <ParameterRefEntry parameterRef="REAL"/>
          <ParameterRefEntry parameterRef="DELAY"/>
          <ParameterRefEntry parameterRef="SQUARED"/>
          <ParameterRefEntry parameterRef="MONTHS"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Pair">
        <EntryList>
          <ParameterRefEntry parameterRef="COARSE"/>
          <ParameterRefEntry parameterRef="FINE"/>
          <ParameterRefEntry parameterRef="FINE_INSTANT"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Segmented">
        <EntryList>
          <ParameterRefEntry parameterRef="MICROSECOND"/>
          <ParameterRefEntry parameterRef="MILLISECOND"/>
          <ParameterRefEntry parameterRef="DAY"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Header">
        <EntryList>
          <ParameterRefEntry parameterRef="COARSE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Included">
        <EntryList>
          <ContainerRefEntry containerRef="Header"/>
          <ParameterRefEntry parameterRef="FINE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Samples">
        <EntryList>
          <ParameterRefEntry parameterRef="COARSE"/>
          <ParameterRefEntry parameterRef="LAG"/>
          <ArrayParameterRefEntry parameterRef="LAGS"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Alone">
        <EntryList>
          <ParameterRefEntry parameterRef="FINE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Stamped">
        <EntryList>
          <ParameterRefEntry parameterRef="STAMP"/>
          <ParameterRefEntry parameterRef="LATER"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Circle">
        <EntryList>
          <ParameterRefEntry parameterRef="CHICKEN"/>
          <ParameterRefEntry parameterRef="EGG"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Sometimes">
        <EntryList>
          <ParameterRefEntry parameterRef="HAS_TIME"/>
          <ParameterRefEntry parameterRef="COARSE"><IncludeCondition><Comparison parameterRef="HAS_TIME" value="1"/></IncludeCondition></ParameterRefEntry>
          <ParameterRefEntry parameterRef="FINE"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <AbsoluteTimeArgumentType name="Release" initialValue="2031-09-09T01:46:35Z">
        <Encoding><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><Epoch>2000-01-01T00:00:00Z</Epoch></ReferenceTime>
      </AbsoluteTimeArgumentType>
      <AbsoluteTimeArgumentType name="Milliseconds">
        <Encoding scale="0.001" offset="-0.5"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><OffsetFrom parameterRef="AT"/></ReferenceTime>
      </AbsoluteTimeArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Wake">
        <ArgumentList><Argument name="AT" argumentTypeRef="Release"/><Argument name="PLUS" argumentTypeRef="Milliseconds"/></ArgumentList>
        <CommandContainer name="WakePacket">
          <EntryList><ArgumentRefEntry argumentRef="AT"/><ArgumentRefEntry argumentRef="PLUS"/></EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
