<SpaceSystem name="Sat">
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Reset">
        <CommandContainer name="ResetPacket">
          <EntryList>
            <FixedValueEntry name="Route" binaryValue="600B" sizeInBits="18"/>
            <FixedValueEntry name="Count" binaryValue="00" sizeInBits="14"/>
            <FixedValueEntry name="Length" binaryValue="0001"/>
            <FixedValueEntry name="Opcode" binaryValue="0102"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
