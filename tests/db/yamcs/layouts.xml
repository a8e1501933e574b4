<!-- The layouts and the verifiers that the Yamcs dialect reads in its own way. -->
<SpaceSystem name="Layouts" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <IntegerParameterType name="Watched" signed="false">
        <IntegerDataEncoding sizeInBits="8"/>
        <DefaultAlarm><StaticAlarmRanges><CriticalRange maxInclusive="30"/></StaticAlarmRanges></DefaultAlarm>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KIND" parameterTypeRef="U8"/>
      <Parameter name="VOLTS" parameterTypeRef="Watched"/>
      <Parameter name="SPEED" parameterTypeRef="U16"/>
      <Parameter name="TAIL" parameterTypeRef="U8"/>
      <Parameter name="TYPE" parameterTypeRef="U8"/>
      <Parameter name="SHORT" parameterTypeRef="U8"/>
      <Parameter name="LONG" parameterTypeRef="U16"/>
      <Parameter name="STATE" parameterTypeRef="U8"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Item">
        <EntryList>
          <ParameterRefEntry parameterRef="KIND"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Power">
        <EntryList>
          <ParameterRefEntry parameterRef="VOLTS"/>
        </EntryList>
        <BaseContainer containerRef="Item"><RestrictionCriteria><Comparison parameterRef="KIND" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Wheel">
        <EntryList>
          <ParameterRefEntry parameterRef="SPEED"/>
        </EntryList>
        <BaseContainer containerRef="Item"><RestrictionCriteria><Comparison parameterRef="KIND" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Items">
        <EntryList>
          <ContainerRefEntry containerRef="Item"><RepeatEntry><Count><FixedValue>3</FixedValue></Count></RepeatEntry></ContainerRefEntry>
          <ParameterRefEntry parameterRef="TAIL"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Header" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="TYPE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Short">
        <EntryList>
          <ParameterRefEntry parameterRef="SHORT"/>
        </EntryList>
        <BaseContainer containerRef="Header"><RestrictionCriteria><Comparison parameterRef="TYPE" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Long">
        <EntryList>
          <ParameterRefEntry parameterRef="LONG"/>
        </EntryList>
        <BaseContainer containerRef="Header"><RestrictionCriteria><Comparison parameterRef="TYPE" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Frame" abstract="true">
        <EntryList>
          <ContainerRefEntry containerRef="Header"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="LongFrame">
        <EntryList>
          <ParameterRefEntry parameterRef="TAIL"/>
        </EntryList>
        <BaseContainer containerRef="Frame"><RestrictionCriteria><Comparison parameterRef="TYPE" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Report">
        <EntryList>
          <ParameterRefEntry parameterRef="STATE"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Top" abstract="true">
        <CommandContainer name="Top">
          <EntryList>
            <FixedValueEntry name="sync" binaryValue="AA55" sizeInBits="16"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Call" abstract="true">
        <BaseMetaCommand metaCommandRef="Top"/>
        <ArgumentList>
          <Argument name="which" argumentTypeRef="U8"/>
        </ArgumentList>
        <CommandContainer name="Call">
          <EntryList>
            <ArgumentRefEntry argumentRef="which"/>
          </EntryList>
          <BaseContainer containerRef="Top"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Blink">
        <BaseMetaCommand metaCommandRef="Call"><ArgumentAssignmentList><ArgumentAssignment argumentName="which" argumentValue="13"/></ArgumentAssignmentList></BaseMetaCommand>
        <ArgumentList>
          <Argument name="times" argumentTypeRef="U8"/>
        </ArgumentList>
        <CommandContainer name="Blink">
          <EntryList>
            <ArgumentRefEntry argumentRef="times"/>
          </EntryList>
          <BaseContainer containerRef="Top"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Patched">
        <BaseMetaCommand metaCommandRef="Top"/>
        <CommandContainer name="Patched">
          <EntryList>
            <FixedValueEntry name="middle" binaryValue="0F" sizeInBits="8"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>4</FixedValue></LocationInContainerInBits></FixedValueEntry>
          </EntryList>
          <BaseContainer containerRef="Top"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Covered">
        <BaseMetaCommand metaCommandRef="Top"/>
        <ArgumentList>
          <Argument name="high" argumentTypeRef="U8"/>
          <Argument name="low" argumentTypeRef="U8"/>
        </ArgumentList>
        <CommandContainer name="Covered">
          <EntryList>
            <ArgumentRefEntry argumentRef="high"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits></ArgumentRefEntry>
            <ArgumentRefEntry argumentRef="low"/>
          </EntryList>
          <BaseContainer containerRef="Top"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Refused">
        <CommandContainer name="Refused">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <ExecutionVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onSuccess">FAIL</AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </ExecutionVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Early">
        <CommandContainer name="Early">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <ReceivedVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onSuccess">SUCCESS</AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </ReceivedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="STATE" value="2"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Silent">
        <CommandContainer name="Silent">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <FailedVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onTimeout">SUCCESS</AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </FailedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="STATE" value="2"/>
            <CheckWindow timeToStopChecking="PT9S" timeWindowIsRelativeTo="commandRelease"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Strict">
        <CommandContainer name="Strict">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <CompleteVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onTimeout">FAIL</AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Patient">
        <CommandContainer name="Patient">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <ReceivedVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onSuccess"></AncillaryData><AncillaryData name="yamcs.onFail">FAIL</AncillaryData><AncillaryData name="yamcs.onTimeout"></AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </ReceivedVerifier>
          <CompleteVerifier>
            <Comparison parameterRef="STATE" value="2"/>
            <CheckWindow timeToStopChecking="PT9S" timeWindowIsRelativeTo="commandRelease"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="Idle">
        <CommandContainer name="Idle">
          <EntryList>
            <FixedValueEntry name="code" binaryValue="00" sizeInBits="8"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <CompleteVerifier>
            <AncillaryDataSet><AncillaryData name="yamcs.onSuccess"></AncillaryData></AncillaryDataSet>
            <Comparison parameterRef="STATE" value="1"/>
            <CheckWindow timeToStopChecking="PT5S" timeWindowIsRelativeTo="commandRelease"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
