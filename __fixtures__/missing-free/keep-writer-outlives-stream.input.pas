{ A Free at the end would flush into the freed stream. }
unit U;
interface
uses SysUtils, Classes;
implementation
procedure WriterAfterStream;
var S: TFileStream; W: TWriter;
begin
  S := TFileStream.Create('a', fmCreate);
  W := TWriter.Create(S, 4096);
  W.WriteString('a');
  S.Free;
end;
end.
