<SpaceSystem name="Nested">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="S16Little"><IntegerDataEncoding sizeInBits="16" encoding="twosComplement" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration value="0" label="SAFE"/><Enumeration value="1" label="FULL_RUN"/></EnumerationList>
      </EnumeratedParameterType>
      <AggregateParameterType name="Vector"><MemberList><Member name="x" typeRef="S16Little"/><Member name="y" typeRef="S16Little"/></MemberList></AggregateParameterType>
      <AggregateParameterType name="Pose"><MemberList><Member name="mode" typeRef="Mode"/><Member name="at" typeRef="Vector"/><Member name="spare" typeRef="U8"/></MemberList></AggregateParameterType>
      <ArrayParameterType name="Samples" arrayTypeRef="S16Little">
        <DimensionList><Dimension><EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="SAMPLE_COUNT"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="AIM" parameterTypeRef="Vector"/>
      <Parameter name="POSE" parameterTypeRef="Pose"/>
      <Parameter name="SAMPLE_COUNT" parameterTypeRef="U8"/>
      <Parameter name="LAST_MODE" parameterTypeRef="Mode" initialValue="SAFE"/>
      <Parameter name="SAMPLES" parameterTypeRef="Samples"/>
      <Parameter name="EXTRA" parameterTypeRef="U8"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Pointing">
        <EntryList><ParameterRefEntry parameterRef="MODE"/><ParameterRefEntry parameterRef="AIM"/><ParameterRefEntry parameterRef="POSE"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Burst">
        <EntryList>
          <ParameterRefEntry parameterRef="SAMPLES"/>
          <ParameterRefEntry parameterRef="EXTRA"><IncludeCondition><Comparison parameterRef="LAST_MODE" value="FULL_RUN"/></IncludeCondition></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
