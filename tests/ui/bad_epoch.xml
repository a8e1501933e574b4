<SpaceSystem name="Sat">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <AbsoluteTimeParameterType name="T">
        <Encoding><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><Epoch>Unix</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
    </ParameterTypeSet>
    <ParameterSet><Parameter name="TIME" parameterTypeRef="T"/></ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet"><EntryList><ParameterRefEntry parameterRef="TIME"/></EntryList></SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
