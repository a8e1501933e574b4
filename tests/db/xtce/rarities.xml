<?xml version="1.0" encoding="UTF-8"?>
<!-- Rare forms and awkward names. -->
<SpaceSystem name="Odd" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <ArrayParameterType name="SLICE_T" arrayTypeRef="U8">
        <DimensionList>
          <Dimension>
            <StartingIndex><DynamicValue><ParameterInstanceRef parameterRef="FIRST"/></DynamicValue></StartingIndex>
            <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="LAST"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayParameterType>
      <IntegerParameterType name="NOTHING_T"><IntegerDataEncoding sizeInBits="0"/></IntegerParameterType>
      <AggregateParameterType name="HOLLOW_T"><MemberList/></AggregateParameterType>
      <EnumeratedParameterType name="WHICH_T">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration label="A" value="1"/><Enumeration label="W" value="2"/></EnumerationList>
      </EnumeratedParameterType>
      <StringParameterType name="KEY_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>8</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <FloatParameterType name="REAL_T"><FloatDataEncoding sizeInBits="32"/></FloatParameterType>
      <StringParameterType name="BOXED_T">
        <StringDataEncoding>
          <Variable maxSizeInBits="64">
            <DynamicValue><ParameterInstanceRef parameterRef="N"/><LinearAdjustment slope="8"/></DynamicValue>
            <TerminationChar>00</TerminationChar>
          </Variable>
        </StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="BRIEF_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>32</FixedValue></Fixed></SizeInBits></StringDataEncoding>
        <SizeRangeInCharacters minInclusive="1" maxInclusive="2"/>
      </StringParameterType>
      <StringParameterType name="NAME_T">
        <StringDataEncoding><Variable maxSizeInBits="64"><TerminationChar>00</TerminationChar></Variable></StringDataEncoding>
      </StringParameterType>
      <IntegerParameterType name="ROW_CRC_T"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <StringParameterType name="DIGITS_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>72</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <BinaryParameterType name="SCRAMBLED_T">
        <BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits><FromBinaryTransformAlgorithm name="Front"/></BinaryDataEncoding>
      </BinaryParameterType>
      <BooleanParameterType name="SWITCH_T"><IntegerDataEncoding sizeInBits="8"/></BooleanParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="B" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="FIRST" parameterTypeRef="U8"/>
      <Parameter name="LAST" parameterTypeRef="U8"/>
      <Parameter name="LEN" parameterTypeRef="U8"/>
      <Parameter name="type" parameterTypeRef="U8"/>
      <Parameter name="2nd" parameterTypeRef="U8"/>
      <Parameter name="HI" parameterTypeRef="U4"/>
      <Parameter name="LO" parameterTypeRef="U4"/>
      <Parameter name="W" parameterTypeRef="U16"/>
      <Parameter name="PEC" parameterTypeRef="U16"/>
      <Parameter name="SLICE" parameterTypeRef="SLICE_T"/>
      <Parameter name="NOTHING" parameterTypeRef="NOTHING_T"/>
      <Parameter name="HOLLOW" parameterTypeRef="HOLLOW_T"/>
      <Parameter name="WHICH" parameterTypeRef="WHICH_T"/>
      <Parameter name="KEY" parameterTypeRef="KEY_T"/>
      <Parameter name="REAL" parameterTypeRef="REAL_T"/>
      <Parameter name="BOXED" parameterTypeRef="BOXED_T"/>
      <Parameter name="BRIEF" parameterTypeRef="BRIEF_T"/>
      <Parameter name="NAME" parameterTypeRef="NAME_T"/>
      <Parameter name="ROW_CRC" parameterTypeRef="ROW_CRC_T"/>
      <Parameter name="DIGITS" parameterTypeRef="DIGITS_T"/>
      <Parameter name="SCRAMBLED" parameterTypeRef="SCRAMBLED_T"/>
      <Parameter name="SWITCH" parameterTypeRef="SWITCH_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Option">
        <EntryList><ParameterRefEntry parameterRef="type"/><ParameterRefEntry parameterRef="2nd"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="core"><EntryList><ContainerRefEntry containerRef="Option"/></EntryList></SequenceContainer>
      <SequenceContainer name="Earlier">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N" instance="-1"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Window">
        <EntryList>
          <ParameterRefEntry parameterRef="FIRST"/>
          <ParameterRefEntry parameterRef="LAST"/>
          <ParameterRefEntry parameterRef="SLICE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Empty">
        <EntryList>
          <ParameterRefEntry parameterRef="NOTHING"/>
          <ParameterRefEntry parameterRef="HOLLOW"/>
          <ParameterRefEntry parameterRef="A"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Void">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="HOLLOW">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="ByLabel">
        <EntryList>
          <ParameterRefEntry parameterRef="WHICH"/>
          <IndirectParameterRefEntry><ParameterInstance parameterRef="WHICH"/></IndirectParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Keyed">
        <EntryList>
          <ParameterRefEntry parameterRef="KEY"/>
          <ParameterRefEntry parameterRef="A"><IncludeCondition><Comparison parameterRef="KEY" value="k"/></IncludeCondition></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Warm">
        <EntryList>
          <ParameterRefEntry parameterRef="REAL"/>
          <ParameterRefEntry parameterRef="A">
            <IncludeCondition><Comparison parameterRef="REAL" value="1.5" comparisonOperator="&gt;"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Warmer">
        <EntryList>
          <ParameterRefEntry parameterRef="REAL"/>
          <ParameterRefEntry parameterRef="N"/>
          <ContainerRefEntry containerRef="Cold">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Cold">
        <EntryList>
          <ParameterRefEntry parameterRef="B"/>
          <ParameterRefEntry parameterRef="A">
            <IncludeCondition><Comparison parameterRef="REAL" value="1.5" comparisonOperator="&gt;"/></IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Boxed">
        <EntryList><ParameterRefEntry parameterRef="N"/><ParameterRefEntry parameterRef="BOXED"/><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Brief"><EntryList><ParameterRefEntry parameterRef="BRIEF"/></EntryList></SequenceContainer>
      <SequenceContainer name="Greeting"><EntryList><ParameterRefEntry parameterRef="NAME"/></EntryList></SequenceContainer>
      <SequenceContainer name="Hello">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Greeting"><RestrictionCriteria><Comparison parameterRef="NAME" value="hi"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Counted">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="B"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="AfterList">
        <EntryList><ParameterRefEntry parameterRef="W"/></EntryList>
        <BaseContainer containerRef="Counted"><RestrictionCriteria><Comparison parameterRef="B" value="7"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Inner">
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="PEC"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Outer">
        <EntryList><ParameterRefEntry parameterRef="LEN"/><ContainerRefEntry containerRef="Inner"/><ParameterRefEntry parameterRef="B"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Alias">
        <EntryList>
          <ParameterRefEntry parameterRef="N"/>
          <ParameterRefEntry parameterRef="HI">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="LO"/>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="N"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Gapped" idlePattern="0xFF">
        <EntryList>
          <ParameterRefEntry parameterRef="LEN"/>
          <ParameterRefEntry parameterRef="A">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>16</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="PEC"><LocationInContainerInBits><FixedValue>8</FixedValue></LocationInContainerInBits></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Row">
        <BinaryEncoding>
          <ErrorDetectCorrect>
            <CRC width="16" parameterRef="ROW_CRC"><Polynomial>1021</Polynomial><InitRemainder>FFFF</InitRemainder></CRC>
          </ErrorDetectCorrect>
        </BinaryEncoding>
        <EntryList><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="ROW_CRC"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Rows">
        <EntryList>
          <ParameterRefEntry parameterRef="HI"/>
          <ContainerRefEntry containerRef="Row">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="HI"/></DynamicValue></Count></RepeatEntry>
          </ContainerRefEntry>
          <ParameterRefEntry parameterRef="LO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Stream">
        <EntryList><StreamSegmentEntry streamRef="Raw" order="0" sizeInBits="12"/><ParameterRefEntry parameterRef="LO"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Scrambled">
        <EntryList><ParameterRefEntry parameterRef="SCRAMBLED"/><ParameterRefEntry parameterRef="A"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Switch"><EntryList><ParameterRefEntry parameterRef="SWITCH"/></EntryList></SequenceContainer>
    </ContainerSet>
    <StreamSet><FixedFrameStream name="Raw" frameLengthInBits="16"/></StreamSet>
  </TelemetryMetaData>
</SpaceSystem>
