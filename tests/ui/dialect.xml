<SpaceSystem name="Sat">
  <TelemetryMetaData>
    <ContainerSet>
      <SequenceContainer name="Sample"/>
      <SequenceContainer name="LongSample"><BaseContainer containerRef="Sample"/></SequenceContainer>
      <SequenceContainer name="Packet">
        <EntryList>
          <ContainerRefEntry containerRef="Sample"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
