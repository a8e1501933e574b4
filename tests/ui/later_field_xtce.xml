<SpaceSystem name="Sat">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <BinaryParameterType name="T"><BinaryDataEncoding><SizeInBits>
        <DynamicValue><ParameterInstanceRef parameterRef="ID"/></DynamicValue>
      </SizeInBits></BinaryDataEncoding></BinaryParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="DATA" parameterTypeRef="T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet">
        <EntryList>
          <ParameterRefEntry parameterRef="DATA"/>
          <ParameterRefEntry parameterRef="ID"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
