<?xml version="1.0" encoding="UTF-8"?>
<!-- Aggregates, arrays, repeats, conditions and locations, alone and combined. -->
<SpaceSystem name="Lay" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <AggregateParameterType name="Point">
        <MemberList><Member name="x" typeRef="U4"/><Member name="y" typeRef="U4"/></MemberList>
      </AggregateParameterType>
      <ArrayParameterType name="GRID_T" arrayTypeRef="U8">
        <DimensionList>
          <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension>
          <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>2</FixedValue></EndingIndex></Dimension>
        </DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="WORDS_T" arrayTypeRef="U16">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="TABLE_T" arrayTypeRef="U8">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="M"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="NIBBLES_T" arrayTypeRef="U4">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <ArrayParameterType name="Bytes" arrayTypeRef="U8">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="len"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <AggregateParameterType name="Row">
        <MemberList><Member name="len" typeRef="U8"/><Member name="data" typeRef="Bytes"/></MemberList>
      </AggregateParameterType>
      <ArrayParameterType name="ROWS_T" arrayTypeRef="Row">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <BinaryParameterType name="LOOKED_UP_T">
        <BinaryDataEncoding>
          <SizeInBits>
            <DiscreteLookupList>
              <DiscreteLookup value="8"><Comparison parameterRef="A" value="1"/></DiscreteLookup>
              <DiscreteLookup value="24"><Comparison parameterRef="A" value="2"/></DiscreteLookup>
            </DiscreteLookupList>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <IntegerParameterType name="DEBT_T"><IntegerDataEncoding sizeInBits="8" encoding="twosComplement"/></IntegerParameterType>
      <IntegerParameterType name="HUGE_T"><IntegerDataEncoding sizeInBits="64"/></IntegerParameterType>
      <StringParameterType name="NAME_T">
        <StringDataEncoding><Variable maxSizeInBits="64"><TerminationChar>00</TerminationChar></Variable></StringDataEncoding>
      </StringParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="B" parameterTypeRef="U8"/>
      <Parameter name="C" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="M" parameterTypeRef="U8"/>
      <Parameter name="FLAG" parameterTypeRef="U8"/>
      <Parameter name="HI" parameterTypeRef="U4"/>
      <Parameter name="LO" parameterTypeRef="U4"/>
      <Parameter name="W" parameterTypeRef="U16"/>
      <Parameter name="P" parameterTypeRef="Point"/>
      <Parameter name="GRID" parameterTypeRef="GRID_T"/>
      <Parameter name="WORDS" parameterTypeRef="WORDS_T"/>
      <Parameter name="TABLE" parameterTypeRef="TABLE_T"/>
      <Parameter name="NIBBLES" parameterTypeRef="NIBBLES_T"/>
      <Parameter name="ROWS" parameterTypeRef="ROWS_T"/>
      <Parameter name="LOOKED_UP" parameterTypeRef="LOOKED_UP_T"/>
      <Parameter name="DEBT" parameterTypeRef="DEBT_T"/>
      <Parameter name="HUGE" parameterTypeRef="HUGE_T"/>
      <Parameter name="VOLTS" parameterTypeRef="U8"><AliasSet><Alias nameSpace="id" alias="1"/></AliasSet></Parameter>
      <Parameter name="TICKS" parameterTypeRef="U16"><AliasSet><Alias nameSpace="id" alias="2"/></AliasSet></Parameter>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="NAME" parameterTypeRef="NAME_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Fixed">
        <EntryList><ParameterRefEntry parameterRef="P"/><ParameterRefEntry parameterRef="GRID"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Resized">
        <EntryList>
          <ArrayParameterRefEntry parameterRef="GRID">
            <DimensionList>
              <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>0</FixedValue></EndingIndex></Dimension>
              <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension>
            </DimensionList>
          </ArrayParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Counted">
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="WORDS"/><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Matrix">
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="M"/><ParameterRefEntry parameterRef="TABLE"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Twins">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="WORDS"/>
          <ParameterRefEntry parameterRef="NIBBLES"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Unaligned">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="HI"/>
          <ParameterRefEntry parameterRef="WORDS"/>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Ragged">
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="ROWS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Spaced">
        <EntryList>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><FixedValue>3</FixedValue></Count><Offset><FixedValue>8</FixedValue></Offset></RepeatEntry>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="B"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="SpacedList">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry>
              <Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count>
              <Offset><FixedValue>4</FixedValue></Offset>
            </RepeatEntry>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Optional">
        <EntryList>
          <ParameterRefEntry parameterRef="FLAG"/>
          <ParameterRefEntry parameterRef="W"><IncludeCondition><Comparison parameterRef="FLAG" value="1"/></IncludeCondition></ParameterRefEntry>
          <ParameterRefEntry parameterRef="A"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Options">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Optional">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Item">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B"><IncludeCondition><Comparison parameterRef="FLAG" value="1"/></IncludeCondition></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Items">
        <EntryList>
          <ParameterRefEntry parameterRef="FLAG"/>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Item">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="ItemsInContext">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Item">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="MaybeList">
        <EntryList>
          <ParameterRefEntry parameterRef="FLAG"/>
          <ParameterRefEntry parameterRef="N">
            <IncludeCondition><Comparison parameterRef="FLAG" value="0" comparisonOperator="!="/></IncludeCondition>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="WORDS"><IncludeCondition><Comparison parameterRef="FLAG" value="2"/></IncludeCondition></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Gaps">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B"><LocationInContainerInBits><FixedValue>8</FixedValue></LocationInContainerInBits></ParameterRefEntry>
          <ParameterRefEntry parameterRef="C">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>40</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Idle" idlePattern="0xAA55">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>32</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Overlap">
        <EntryList>
          <ParameterRefEntry parameterRef="W"/>
          <ParameterRefEntry parameterRef="A">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>8</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="B"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Backwards">
        <EntryList>
          <ParameterRefEntry parameterRef="A">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>8</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="B">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Next">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B">
            <LocationInContainerInBits referenceLocation="nextEntry"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="C">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>32</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Tail">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="W">
            <LocationInContainerInBits referenceLocation="containerEnd"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="OptionalTail">
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="W">
            <LocationInContainerInBits referenceLocation="containerEnd"><FixedValue>0</FixedValue></LocationInContainerInBits>
            <IncludeCondition><Comparison parameterRef="A" value="1"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Frame">
        <BinaryEncoding><SizeInBits><FixedValue>32</FixedValue></SizeInBits></BinaryEncoding>
        <EntryList>
          <ParameterRefEntry parameterRef="A"/>
          <ParameterRefEntry parameterRef="B">
            <LocationInContainerInBits referenceLocation="containerEnd"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Frames">
        <EntryList>
          <ParameterRefEntry parameterRef="C"/>
          <ContainerRefEntry containerRef="Frame"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Nested">
        <EntryList><ParameterRefEntry parameterRef="C"/><ContainerRefEntry containerRef="Backwards"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Pointer">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="A">
            <LocationInContainerInBits referenceLocation="containerStart">
              <DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment slope="8"/></DynamicValue>
            </LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Padded">
        <BinaryEncoding>
          <SizeInBits><DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment slope="8"/></DynamicValue></SizeInBits>
        </BinaryEncoding>
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Lookup">
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="LOOKED_UP"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Again">
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="WORDS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Header">
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="N"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Body">
        <EntryList><ContainerRefEntry containerRef="Header"/><ParameterRefEntry parameterRef="WORDS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Negative">
        <EntryList>
          <ParameterRefEntry parameterRef="DEBT"/>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="DEBT"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Enormous">
        <EntryList>
          <ParameterRefEntry parameterRef="HUGE"/>
          <ParameterRefEntry parameterRef="W">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="HUGE"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Indirect">
        <EntryList>
          <ParameterRefEntry parameterRef="ID"/>
          <IndirectParameterRefEntry aliasNameSpace="id"><ParameterInstance parameterRef="ID"/></IndirectParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Dump">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Indirect">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Minor">
        <EntryList>
          <ParameterSegmentRefEntry parameterRef="W" order="1" sizeInBits="8"/>
          <ParameterRefEntry parameterRef="A"/>
          <ContainerSegmentRefEntry containerRef="Fixed" sizeInBits="16"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Names">
        <EntryList>
          <ParameterRefEntry parameterRef="HI"/>
          <ParameterRefEntry parameterRef="NAME">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="HI"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Pair">
        <EntryList>
          <ParameterRefEntry parameterRef="NAME"><RepeatEntry><Count><FixedValue>2</FixedValue></Count></RepeatEntry></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
