<SpaceSystem name="Sat">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet">
        <EntryList>
          <ContainerRefEntry containerRef="Inner"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Inner"><BaseContainer containerRef="Packet"/></SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
