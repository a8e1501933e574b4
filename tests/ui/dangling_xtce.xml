<SpaceSystem name="Sat">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="VOLTAGE" parameterTypeRef="U8"/>
      <Parameter name="CURRENT" parameterTypeRef="U9"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet">
        <EntryList>
          <ParameterRefEntry parameterRef="VOLTGE"/>
          <ParameterRefEntry parameterRef="CURRENT"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Child">
        <BaseContainer containerRef="Packet">
          <RestrictionCriteria><Comparison parameterRef="VOLTAGE" value="1"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
