mdb:
  - type: xtce
    spec: examples/ground/db/kestrel.xml

dataLinks:
  - name: spacecraft
    class: org.yamcs.tctm.TcpTcTmDataLink
    host: 127.0.0.1
    port: ${spacecraft.port:10015}
    tmStream: tm_realtime
    tcStream: tc_realtime
    packetPreprocessorClassName: org.yamcs.tctm.GenericPacketPreprocessor
    packetPreprocessorArgs:
      timestampOffset: -1
      seqCountOffset: -1
      useLocalGenerationTime: true
      errorDetection: {type: CRC-16-CCIIT}
    # It fills in the sequence count and the length, and appends the CRC.
    commandPostprocessorClassName: org.yamcs.pus.PusCommandPostprocessor
    commandPostprocessorArgs:
      errorDetection: {type: CRC-16-CCIIT}

services:
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}

streamConfig:
  tm: [{name: tm_realtime, processor: realtime, rootContainer: /Kestrel/SpacePacket}]
  tc: [{name: tc_realtime, processor: realtime}]
  cmdHist: [cmdhist_realtime]
  event: [events_realtime]
