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
          <ParameterRefEntry parameterRef="ID"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Base" abstract="true">
        <ArgumentList><Argument name="Opcode" argumentTypeRef="U8"/></ArgumentList>
      </MetaCommand>
      <MetaCommand name="Reset">
        <BaseMetaCommand metaCommandRef="Base">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="Opcode" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <CommandContainer name="ResetPacket"><EntryList/></CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
