<SpaceSystem name="Sat">
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Reset">
        <CommandContainer name="ResetPacket">
          <EntryList>
            <FixedValueEntry name="Sync" binaryValue="EB90"/>
            <FixedValueEntry name="Opcode" binaryValue="01">
              <LocationInContainerInBits><FixedValue>-8</FixedValue></LocationInContainerInBits>
            </FixedValueEntry>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
