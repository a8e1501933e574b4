<?xml version="1.0" encoding="UTF-8"?>
<!-- Times in each unit, with initial values as XML Schema spells them. -->
<SpaceSystem name="Clock" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <RelativeTimeParameterType name="Picoseconds"><Encoding units="picoseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Nanoseconds"><Encoding units="nanoseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Microseconds"><Encoding units="microseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Milliseconds"><Encoding units="milliseconds"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Seconds"><Encoding units="seconds"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Minutes"><Encoding units="minutes"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Hours"><Encoding units="hours"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Days"><Encoding units="days"><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <RelativeTimeParameterType name="Unstated"><Encoding><IntegerDataEncoding sizeInBits="32"/></Encoding></RelativeTimeParameterType>
      <AbsoluteTimeParameterType name="HalfHours">
        <Encoding units="minutes" scale="30" offset="60"><IntegerDataEncoding sizeInBits="16"/></Encoding>
        <ReferenceTime><Epoch>2000-01-01</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="UnixMilliseconds">
        <Encoding units="milliseconds"><IntegerDataEncoding sizeInBits="64"/></Encoding>
        <ReferenceTime><Epoch>UNIX</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="PICOSECONDS" parameterTypeRef="Picoseconds" initialValue="PT0.000002S"/>
      <Parameter name="NANOSECONDS" parameterTypeRef="Nanoseconds" initialValue="PT1.5S"/>
      <Parameter name="MICROSECONDS" parameterTypeRef="Microseconds" initialValue="PT1.5S"/>
      <Parameter name="MILLISECONDS" parameterTypeRef="Milliseconds" initialValue="PT1M0.5S"/>
      <Parameter name="SECONDS" parameterTypeRef="Seconds" initialValue="PT1H1S"/>
      <Parameter name="MINUTES" parameterTypeRef="Minutes" initialValue="P1DT1H"/>
      <Parameter name="HOURS" parameterTypeRef="Hours" initialValue="P2DT180M"/>
      <Parameter name="DAYS" parameterTypeRef="Days" initialValue="PT72H"/>
      <Parameter name="UNSTATED" parameterTypeRef="Unstated" initialValue="PT2M"/>
      <Parameter name="SLOT" parameterTypeRef="HalfHours" initialValue="2000-01-02T12:00:00Z"/>
      <Parameter name="STAMP" parameterTypeRef="UnixMilliseconds" initialValue="2001-09-09T01:46:40.5Z"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Durations">
        <EntryList>
          <ParameterRefEntry parameterRef="PICOSECONDS"/>
          <ParameterRefEntry parameterRef="NANOSECONDS"/>
          <ParameterRefEntry parameterRef="MICROSECONDS"/>
          <ParameterRefEntry parameterRef="MILLISECONDS"/>
          <ParameterRefEntry parameterRef="SECONDS"/>
          <ParameterRefEntry parameterRef="MINUTES"/>
          <ParameterRefEntry parameterRef="HOURS"/>
          <ParameterRefEntry parameterRef="DAYS"/>
          <ParameterRefEntry parameterRef="UNSTATED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Dates">
        <EntryList><ParameterRefEntry parameterRef="SLOT"/><ParameterRefEntry parameterRef="STAMP"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
