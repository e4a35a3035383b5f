{ An inline variable that moved into the try would be out of the finally block's sight. }
unit Example;

interface

uses
  System.SysUtils, System.Classes;

implementation

procedure Copy(const SourcePath, TargetPath: string);
begin
  var Source := TFileStream.Create(SourcePath, fmOpenRead);
  var Target := TFileStream.Create(TargetPath, fmCreate);
  try
    Target.CopyFrom(Source, 0);
  finally
    Target.Free;
    Source.Free;
  end;
end;

end.
